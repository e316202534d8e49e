/** docs/crawling.md explains each. Later versions may add reasons. */
export type SkipReason =
  | "depth"
  | "behind-sitemap"
  | "max-pages"
  | "out-of-scope"
  | "excluded"
  | "not-included"
  | "robots"
  | "robots-unavailable"
  | "host-busy"
  | "trap"
  | "logout"
  | "url-too-long";

/** A URL that the crawl knew of and left out. */
export interface Skip {
  url: string;
  skipped: SkipReason;
  referrer: string | null;
  /** For a trap: its kind and pattern. */
  detail?: string;
}
