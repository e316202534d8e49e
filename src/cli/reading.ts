import type { Page } from "../cache/page.ts";
import { placeOf } from "../cache/place.ts";
import type { Cache } from "../diff/open-cache.ts";
import { RendergapError } from "../errors.ts";
import { firstOf } from "../wording.ts";
import { type CommonFlags, nextCommand } from "./command.ts";
import { warn } from "./terminal.ts";

/** Opens the cache for `work`, with the target's pages. There is always at least one. */
export async function withPages<T>(
  target: string | undefined,
  flags: CommonFlags,
  work: (pages: [Page, ...Page[]], cache: Cache) => T,
): Promise<Awaited<T>> {
  const { openCache } = await import("../diff/open-cache.ts");
  const cache = openCache({ ...flags, onWarning: warn });
  try {
    const [first, ...others] = cache.pages(target);
    if (!first) throw notCached(target, flags, cache.domains());
    return await work([first, ...others], cache);
  } finally {
    cache.close();
  }
}

function notCached(target: string | undefined, flags: CommonFlags, domains: string[]): RendergapError {
  const { root, app, date } = placeOf(flags);
  const where = `the cache at ${root} (app "${app}"${date ? `, date ${date}` : ""})`;
  const known = domains.length > 0 ? ` It has pages of ${firstOf(domains, 5, String).join(", ")}.` : "";
  const crawl = nextCommand(["crawl", target ?? "example.com"], { ...flags, date: undefined });
  return new RendergapError(
    "not-cached",
    `${target ? `${target} is not` : "There is nothing"} in ${where}.${known} To crawl, run: ${crawl}`,
  );
}
