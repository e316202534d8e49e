import { readCrawlRecord } from "../../cache/crawl-record.ts";
import { siteOf } from "../../cache/hosts.ts";
import { ANALYSIS } from "../../diff/analysis.ts";
import type { Site } from "../site.ts";
import { type OpenCacheOptions, openFinder, type Reader } from "./cache-reader.ts";

export const openReader = (options: OpenCacheOptions): Reader =>
  openFinder(options, { analysis: ANALYSIS, readCrawlRecord, siteOf });

/** Opens the cache for the length of `work`. */
export function withReader<T>(options: OpenCacheOptions, work: (reader: Reader) => T): T {
  const reader = openReader(options);
  let result: T | undefined;
  try {
    result = work(reader);
    return result instanceof Promise ? (result.finally(reader.close) as T) : result;
  } finally {
    if (!(result instanceof Promise)) reader.close();
  }
}

export const withSite = <T>(target: string | undefined, options: OpenCacheOptions, work: (site: Site) => T): T =>
  withReader(options, (reader) => work(reader.site(target)));
