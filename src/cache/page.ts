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
  /** It was read while still loading, or was kept from reloading itself. Links may be missing. */
  unfinished?: boolean;
  redirectsTo?: string;
  redirectKind?: "http" | "meta" | "js";
  error?: { code: string; message: string };
}

export function pageOf(metadata: Metadata, folder: string, cached: boolean): Page {
  const { url, status, depth, referrer, inSitemap, contentType, redirectsTo, redirectKind, error } = metadata;
  const unfinished =
    (!error && !redirectsTo && (metadata.settled === "timeout" || metadata.reloadBlocked)) || undefined;
  const optional = Object.entries({ inSitemap, contentType, unfinished, redirectsTo, redirectKind, error });
  const present = Object.fromEntries(optional.filter(([, value]) => value !== undefined));
  return { url, status, depth, folder, cached, referrer, ...present };
}

/** A page that a visitor ends up on: no redirect, no error page, no failure. */
export function isDestination({ status, redirectsTo, error }: Page): boolean {
  return status !== null && status < 400 && !redirectsTo && !error;
}
