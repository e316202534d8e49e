import { readCrawlRecord } from "../../cache/crawl-record.ts";
import { siteOfDomain } from "../../cache/hosts.ts";
import { ANALYSIS } from "../../diff/analysis.ts";
import { rulesOf } from "../config/config-file.ts";
import type { Site } from "../site.ts";
import { type CacheReader, createCacheReader, type OpenCacheOptions, type ReaderOptions } from "./cache-reader.ts";

export const openCacheReader = (options: ReaderOptions): CacheReader =>
  createCacheReader(options, { derivation: ANALYSIS, readCrawlRecord, siteOfDomain, rulesOf });

/** Opens the cache for the length of `work`. */
export function withCacheReader<T>(options: OpenCacheOptions, work: (reader: CacheReader) => T): T {
  const reader = openCacheReader(options);
  let result: T | undefined;
  try {
    result = work(reader);
    return result instanceof Promise ? (result.finally(reader.close) as T) : result;
  } finally {
    if (!(result instanceof Promise)) reader.close();
  }
}

export const withSite = <T>(target: string | undefined, options: OpenCacheOptions, work: (site: Site) => T): T =>
  withCacheReader(options, (reader) => work(reader.site(target)));
