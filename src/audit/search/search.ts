import { openCacheReader } from "../cache-reader/open.ts";
import { type SearchOptions, type SearchResult, searchIndex } from "./search-index.ts";

/** The pages whose title, description or text has every word and "quoted phrase" of `text`, the closest first. */
export function search(text: string, target?: string, options: SearchOptions = {}): SearchResult[] {
  return searchIndex(text, target, options, openCacheReader) ?? [];
}
