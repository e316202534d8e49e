import { RendergapError } from "../../errors.ts";
import { tellProgress } from "../../progress.ts";
import type { OpenCacheOptions } from "../cache-reader/cache-reader.ts";
import { openCacheReader } from "../cache-reader/open.ts";
import { openSiteIndexes, type SiteIndexes } from "../cache-reader/site-indexes.ts";
import { folded, matcherOf } from "./matching.ts";
import { snippetMaker } from "./snippet.ts";
import { fillTextIndex, TEXT_INDEX, textChunks } from "./text-index.ts";

export interface SearchOptions extends OpenCacheOptions {
  /** Default: both. */
  side?: "source" | "rendered";
}

export interface SearchResult {
  url: string;
  /** Whether each side has the text. */
  inSource: boolean;
  inRendered: boolean;
  /** The page has no DOM, so `inRendered` says nothing. */
  unrendered?: boolean;
  snippet: string;
}

/** The pages whose title, description or text has every word and "quoted phrase" of `text`, the closest first. */
export function search(text: string, target?: string, options: SearchOptions = {}): SearchResult[] {
  const terms = [...folded(text).matchAll(/["“]([^"”]*)["”]|[^\s"]+/g)]
    .map(([word, phrase]) => (phrase ?? word).replace(/\s+/g, " ").trim())
    .filter(Boolean);
  if (terms.length === 0) throw new RendergapError("usage", "There is nothing to search for. Give a word or a phrase.");

  const indexes = openSiteIndexes(target, options);
  try {
    return resultsIn(indexes, terms, options);
  } catch (error) {
    if (!indexes.recoversFrom(error)) throw error;
    return resultsIn(indexes, terms, options);
  } finally {
    indexes.close();
  }
}

function resultsIn(indexes: SiteIndexes, terms: string[], { side }: SearchOptions): SearchResult[] {
  if (!indexes.attachKept(TEXT_INDEX))
    indexes.attachNew(TEXT_INDEX, openCacheReader, (site) => fillTextIndex(indexes.db(), site));
  const results: { hits: number; result: SearchResult }[] = [];
  for (const chunk of textChunks(indexes.db())) {
    tellProgress({ doing: "Searching" });
    const plain = folded(chunk.words).split(" ");
    const ofTerms = terms.map((term) => matcherOf(chunk, plain, term));
    if (!ofTerms.every(({ mayOccur }) => mayOccur)) continue;
    const [ofFirst] = ofTerms as [(typeof ofTerms)[number]];
    const ofPhrase = terms.length > 1 ? matcherOf(chunk, plain, terms.join(" ")) : ofFirst;
    const snippetOf = snippetMaker({ words: chunk.words.split(" "), plain });

    for (const page of chunk.pages) {
      const [source, rendered] = [page.source, page.rendered].map((lines) =>
        lines && ofTerms.every(({ countIn }) => lines.some(countIn)) ? lines : undefined,
      );
      const found = side === "source" ? source : side === "rendered" ? rendered : (rendered ?? source);
      if (!found) continue;
      const hits = found.reduce((sum, line) => sum + ofPhrase.countIn(line), 0);
      const matcher = hits > 0 ? ofPhrase : ofFirst;
      const snippet = snippetOf(matcher.firstIn(found.find(matcher.countIn) ?? 0));
      const sides = { inSource: !!source, inRendered: !!rendered, ...(page.unrendered && { unrendered: true }) };
      results.push({ hits, result: { url: page.url, ...sides, snippet } });
    }
  }
  return results.sort((a, b) => b.hits - a.hits).map(({ result }) => result);
}
