import type { Metadata } from "./metadata.ts";

/** One stored page, as `crawl` and `ls` report it. */
export interface Page {
  url: string;
  /** Null if no response arrived. */
  status: number | null;
  /** Clicks from the nearest seed. Null for a page known only from a sitemap. */
  depth: number | null;
  /** Absolute. */
  folder: string;
  /** False only if the running crawl has just fetched it. */
  cached: boolean;
  referrer: string | null;
  /** Set where the page's sitemap lists it. */
  inSitemap?: boolean;
  contentType?: string;
  /** Why we stopped waiting for the page; see docs/rendering.md. */
  settled?: string;
  redirectsTo?: string;
  redirectKind?: "http" | "meta" | "js";
  error?: { code: string; message: string };
}

export function pageOf(metadata: Metadata, folder: string, cached: boolean): Page {
  const { url, status, depth, referrer, inSitemap, contentType, settled, redirectsTo, redirectKind, error } = metadata;
  const optional = Object.entries({ inSitemap, contentType, settled, redirectsTo, redirectKind, error });
  const present = Object.fromEntries(optional.filter(([, value]) => value !== undefined));
  return { url, status, depth, folder, cached, referrer, ...present };
}
