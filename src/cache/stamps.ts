// What tells that files have changed, without reading them: their sizes and times.
import { createHash } from "node:crypto";
import { type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { tracked } from "../progress.ts";
import { FILES, sideFiles, storedPageFolders } from "./layout.ts";

const ANALYSED = [FILES.metadata, FILES.source, FILES.rendered].map((name) => sep + name);
const MAY_BE_MISSING = { throwIfNoEntry: false };

const statsOf = (file: string): Stats | undefined => statSync(file, MAY_BE_MISSING);

/** Undefined where `folder` holds none of a page's files. */
export function pageStamp(folder: string): string | undefined {
  const stamps = ANALYSED.map((name) => {
    const stats = statsOf(folder + name);
    // Whole numbers are much quicker to write out.
    return stats ? `${stats.size}:${Math.trunc(stats.mtimeMs / 1000)}.${Math.trunc((stats.mtimeMs % 1000) * 1e6)}` : "";
  });
  return stamps.some(Boolean) ? stamps.join() : undefined;
}

/** Of all the pages in a crawl's folder, and of what lies beside them. */
export function crawlStamp(folder: string): string {
  const [pages, others] = [storedPageFolders(folder), sideFiles(folder)];
  const numbers = new Float64Array(2 * (ANALYSED.length * pages.length + others.length));
  let at = 0;
  function add(file: string): void {
    const stats = statsOf(file);
    numbers[at++] = stats?.size ?? -1;
    numbers[at++] = stats?.mtimeMs ?? -1;
  }
  for (const page of tracked("Looking for changed pages", pages)) for (const name of ANALYSED) add(page + name);
  others.forEach(add);
  return createHash("sha256")
    .update([...pages, ...others].join("\0"))
    .update(numbers)
    .digest("hex");
}
