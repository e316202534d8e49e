import type { Metadata } from "../../cache/metadata.ts";
import type { Page } from "../../cache/page.ts";

/** How this crawl came to a URL. */
export interface Arrival extends Pick<Page, "url" | "depth" | "referrer"> {
  inSitemap: boolean;
}

/** On disk a page keeps the shortest way to it that any crawl of its date has found. */
export function shortestWay(
  arrival: Arrival,
  before: Page | undefined,
  onlyLooks: boolean,
): Pick<Metadata, "depth" | "referrer" | "inSitemap"> {
  const distance = ({ depth, referrer }: Arrival | Page): number =>
    (depth ?? Number.MAX_SAFE_INTEGER) + (depth === 0 && referrer ? 0.5 : 0);
  const { depth, referrer } = before && (onlyLooks || distance(before) <= distance(arrival)) ? before : arrival;
  return { depth, referrer, inSitemap: arrival.inSitemap || before?.inSitemap };
}

/** The page as this crawl reports it. */
export const asReached = (page: Page, { depth, referrer, inSitemap }: Arrival): Page => ({
  ...page,
  depth,
  referrer,
  ...(inSitemap && { inSitemap }),
});
