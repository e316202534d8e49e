// The one part of a crawl's record that a page's analysis rests on. It is read for every page, and so without a schema.
import { readFileSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { continuesInSubfolder } from "./folder-names.ts";
import { recordFile } from "./layout.ts";

let latest = { stamp: "", names: [] as string[] };

/** What `--ignore-param` named in the crawls of this page's domain and date. */
export function ignoredParameters(pageFolder: string): string[] {
  let folder = dirname(pageFolder);
  while (continuesInSubfolder(basename(folder))) folder = dirname(folder);
  const file = recordFile(folder);
  const stats = statSync(file, { throwIfNoEntry: false });
  const stamp = `${file} ${stats?.size} ${stats?.mtimeMs}`;
  if (stamp !== latest.stamp) latest = { stamp, names: stats ? namesIn(file) : [] };
  return latest.names;
}

function namesIn(file: string): string[] {
  try {
    const { ignoreParam } = JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, ""));
    return (ignoreParam as unknown[]).filter((name) => typeof name === "string");
  } catch {
    return [];
  }
}
