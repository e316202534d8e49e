import type { Metadata } from "../../cache/metadata.ts";
import type { Page } from "../../cache/page.ts";

/** How this crawl came to a URL. */
export interface Arrival extends Pick<Page, "url" | "depth" | "referrer" | "listed"> {
  inSitemap: boolean;
}

const FAR = 1e9;

/** On disk a page keeps the shortest way to it that any crawl of its date has found. One from a list is the longest. */
export function shortestWay(
  arrival: Arrival,
  before: Page | undefined,
  onlyLooks: boolean,
): Pick<Metadata, "depth" | "referrer" | "listed" | "inSitemap"> {
  const distance = ({ depth, referrer, listed }: Arrival | Page): number =>
    depth === null ? 2 * FAR : depth + (depth === 0 && referrer ? 0.5 : 0) + (listed ? FAR : 0);
  const way = before && (onlyLooks || distance(before) <= distance(arrival)) ? before : arrival;
  const { depth, referrer, listed } = way;
  return { depth, referrer, listed: listed || undefined, inSitemap: arrival.inSitemap || before?.inSitemap };
}

/** The page as this crawl reports it. */
export const asReached = (page: Page, { depth, referrer, inSitemap }: Arrival): Page => ({
  ...page,
  depth,
  referrer,
  ...(inSitemap && { inSitemap }),
});
