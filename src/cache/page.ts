import { unescape as unescaped } from "node:querystring";
import { FILES } from "./layout.ts";
import type { Metadata } from "./metadata.ts";
import { pageUrl } from "./url.ts";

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
  /** Set where the way to it began at a URL from a list, and no crawl of the site has reached it. */
  listed?: boolean;
  /** Set where the page's sitemap lists it. */
  inSitemap?: boolean;
  contentType?: string;
  /** A web page that was fetched without a browser. It has no DOM, so nothing is known of its JavaScript. */
  unrendered?: boolean;
  /** Set where the crawl was made in Firefox, and not in Chromium. */
  browser?: "firefox";
  /** It was read while still loading, or was kept from reloading itself. Links may be missing. */
  unfinished?: boolean;
  /** The scripts and data that an unfinished page was waiting for. */
  pending?: string[];
  /** The other path to which a script's router has moved the page, which keeps its DOM. */
  movesTo?: string;
  /** With `incremental`: the date of the capture whose DOM it has, since nothing that it used has changed. */
  carriedFrom?: string;
  /** With `incremental`: why no DOM was carried over. */
  renderedBecause?: string;
  redirectsTo?: string;
  redirectKind?: "http" | "meta" | "js";
  error?: { code: string; message: string };
}

export function pageOf(metadata: Metadata, folder: string, cached: boolean): Page {
  const { url, status, depth, referrer, listed, inSitemap, contentType, redirectsTo, redirectKind, error } = metadata;
  const isRead = !error && !redirectsTo;
  const pending = isRead ? metadata.pending?.map((request) => request.url) : undefined;
  const unfinished = (isRead && (metadata.settled === "timeout" || metadata.reloadBlocked || !!pending)) || undefined;
  const movesTo = isRead ? routerTarget(metadata) : undefined;
  const unrendered = (isRead && metadata.settings?.noRender && metadata.sourceFile === FILES.source) || undefined;
  const optional = Object.entries({
    listed,
    inSitemap,
    contentType,
    unrendered,
    browser: metadata.settings?.browser === "firefox" ? "firefox" : undefined,
    unfinished,
    pending,
    movesTo,
    carriedFrom: metadata.carriedFrom,
    renderedBecause: metadata.renderedBecause,
    redirectsTo,
    redirectKind,
    error,
  });
  const present = Object.fromEntries(optional.filter(([, value]) => value !== undefined));
  return { url, status, depth, folder, cached, referrer, ...present };
}

/** Where `pushState` or `replaceState` has left the page, if that is another path. A final slash makes none. */
export function routerTarget({ url, finalUrl = url, status }: Metadata): string | undefined {
  const pathOf = (href: string): string => unescaped(new URL(pageUrl(href) ?? url).pathname).replace(/\/+$/, "");
  return finalUrl !== url && (status ?? 0) < 400 && pathOf(finalUrl) !== pathOf(url) ? pageUrl(finalUrl) : undefined;
}

/** A page that a visitor ends up on: no redirect, no error page, no failure. */
export function isDestination({ status, redirectsTo, error }: Page): boolean {
  return status !== null && status < 400 && !redirectsTo && !error;
}

/** A crawler stops at such an answer, wherever the page's script would lead. */
export const isMissing = ({ status }: Page): boolean => status === 404 || status === 410;

export const browserOf = ({ browser }: Page): string => (browser ? "Firefox" : "Chromium");
