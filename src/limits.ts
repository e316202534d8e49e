const MIB = 1024 * 1024;

/** Each is set well above what real sites bring. docs/crawling.md states them for users. */
export const LIMITS = {
  documentBytes: 50 * MIB,
  elements: 1_000_000,
  nesting: 5_000,
  linksPerPage: 100_000,
  urlLength: 16_384,
  redirectHops: 20,
  robotsBytes: 2 * MIB,
  sitemapBytes: 100 * MIB,
  sitemapFiles: 5_000,
  sitemapUrls: 2_000_000,
  listBytes: 100 * MIB,
  sqlResultBytes: 100 * MIB,
} as const;

export const inMebibytes = (bytes: number): string => `${bytes / MIB} MiB`;
