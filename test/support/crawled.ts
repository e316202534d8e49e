import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crawl, diffPage } from "../../src/index.ts";
import { scratch } from "./scratch.ts";
import { serve } from "./site.ts";

export const pathOf = (url) => url.replace(/^https?:\/\/[^/]+/, "");

/** Crawls to the end, and gives the results by path. */
export async function crawled(urls, options = {}) {
  const [pages, skips, warnings] = [[], [], []];
  const cache = options.cache ?? scratch();
  const onWarning = (message) => !/sandbox/.test(message) && warnings.push(message);
  for await (const page of crawl(urls, { ...options, cache, onWarning, onSkip: (skip) => skips.push(skip) }))
    pages.push(page);

  const page = (path) => pages.find(({ url }) => url === path || pathOf(url) === path);
  const file = (path, name) => readFileSync(join(page(path).folder, name));
  return {
    cache,
    pages,
    skips,
    warnings,
    page,
    file,
    paths: pages.map(({ url }) => pathOf(url)).sort(),
    depths: Object.fromEntries(pages.map(({ url, depth }) => [pathOf(url), depth])),
    skipped: Object.fromEntries(skips.map(({ url, skipped }) => [pathOf(url), skipped])),
    metadata: (path) => JSON.parse(file(path, "metadata.json")),
    dom: (path) => file(path, "rendered_dom.html").toString(),
    jsOnly: (path) => diffPage(page(path))?.jsOnly.map(({ url }) => pathOf(url)) ?? page(path),
    sourceOnly: (path) => diffPage(page(path))?.sourceOnly.map(({ url }) => pathOf(url)) ?? page(path),
  };
}

/** Serves `pages` and `others`, and crawls each of `pages` as a seed, in one browser. */
export async function captured(pages, others = {}, options = {}) {
  const site = await serve({ ...pages, ...others });
  return { site, ...(await crawled(Object.keys(pages).map(site.url), { depth: 0, ...options })) };
}
