import { pageUrl, parseTypedUrl } from "../../cache/url.ts";
import { RendergapError } from "../../errors.ts";
import type { Options } from "../options.ts";
import type { Fetcher } from "../policy/fetcher.ts";
import type { Sitemaps } from "./sitemaps.ts";

/** Where a crawl begins. */
export interface StartingPoints {
  seeds: string[];
  /** A sitemap's URL; true to look for the seeds' own. */
  sitemap: string | boolean;
  /** One URL for each origin that the user named, and for each login given with it. */
  named: URL[];
}

const address = ({ href }: URL): string => pageUrl(href) as string;

export function startingPointsOf(urls: string[], { sitemap }: Options): StartingPoints {
  const origins = new Map<string, URL>();
  const seeds = urls.map((typed) => {
    const url = parseTypedUrl(typed);
    origins.set(`${url.username}:${url.password}@${url.origin}`, url);
    return address(url);
  });
  const given = typeof sitemap === "string" ? parseTypedUrl(sitemap) : undefined;
  const named = [...origins.values(), ...(given ? [given] : [])];
  if (named.length === 0)
    throw new RendergapError("usage", "There is nothing to crawl. Give a URL, such as: rendergap crawl example.com");

  // In `crawl --sitemap example.com`, the site is meant.
  if (given?.pathname === "/" && !given.search) return { seeds: [...seeds, address(given)], sitemap: true, named };
  return { seeds, sitemap: given ? address(given) : sitemap, named };
}

export async function sitemapsOf(
  { seeds, sitemap }: StartingPoints,
  fetcher: Fetcher,
  warn: (message: string) => void,
): Promise<Sitemaps> {
  if (!sitemap) return { pages: [], locations: [], isWhole: false };
  const files = typeof sitemap === "string" ? [sitemap] : [];
  for (const origin of sitemap === true ? new Set(seeds.map((seed) => new URL(seed).origin)) : []) {
    const { sitemaps, error, unavailable } = await fetcher.rulesOf(origin);
    if (error || (unavailable && fetcher.obeysRobots)) continue;
    files.push(...(sitemaps.length > 0 ? sitemaps : ["/sitemap.xml"]).flatMap((href) => pageUrl(href, origin) ?? []));
  }
  const { readSitemaps } = await import("./sitemaps.ts");
  return readSitemaps(files, fetcher.download, warn);
}
