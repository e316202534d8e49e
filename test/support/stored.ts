import { pageFolder } from "../../src/cache/layout.ts";
import { openWriter } from "../../src/cache/writer.ts";
import { scratch } from "./scratch.ts";

export const SITE = "https://shop.example";

/** The files of a page, as a crawl would leave them. The DOM is the source, unless it is given or null. */
export function filesOf({ url = `${SITE}/`, source = "", rendered = source.toString(), ...more }) {
  const hasDom = rendered !== null && !more.redirectsTo;
  const metadata = {
    formatVersion: 1,
    url,
    status: 200,
    headers: [],
    depth: 0,
    referrer: null,
    encoding: "UTF-8",
    ...more,
  };
  return {
    metadata: { ...(hasDom && { finalUrl: url }), ...metadata },
    source: Buffer.from(source),
    rendered: hasDom ? rendered : undefined,
  };
}

/** Writes pages, by path, into a cache. `/` is the seed. */
export function storedSite(pages, { cache = scratch(), date = "2026-01-05", app = "default" } = {}) {
  const writer = openWriter(cache);
  const folder = (path) => pageFolder({ root: cache, app, date }, new URL(path, SITE).href);
  for (const [path, page] of Object.entries(pages)) {
    const way = path === "/" ? {} : { depth: 1, referrer: `${SITE}/` };
    const own = typeof page === "string" ? { source: page } : page;
    const redirectsTo = own.redirectsTo && new URL(own.redirectsTo, SITE).href;
    writer.page(folder(path), filesOf({ url: new URL(path, SITE).href, ...way, ...own, redirectsTo }));
  }
  writer.close();
  return { cache, folder };
}
