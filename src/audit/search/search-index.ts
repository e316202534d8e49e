import type { Connection } from "../../cache/database.ts";
import { RendergapError } from "../../errors.ts";
import { tellProgress } from "../../progress.ts";
import type { OpenCacheOptions } from "../cache-reader/cache-reader.ts";
import { type OpenReader, openSiteIndexes } from "../cache-reader/site-indexes.ts";
import { folded, matcherOf } from "./matching.ts";
import { snippetMaker } from "./snippet.ts";
import { fillTextIndex, type Span, TEXT_INDEX, textChunks } from "./text-index.ts";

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

/** Without `openReader`, which takes long to load, it is undefined unless the site's text is indexed already. */
export function searchIndex(
  text: string,
  target: string | undefined,
  options: SearchOptions,
  openReader?: OpenReader,
): SearchResult[] | undefined {
  const terms = [...folded(text).matchAll(/["“]([^"”]*)["”]|[^\s"]+/g)]
    .map(([word, phrase]) => (phrase ?? word).replace(/\s+/g, " ").trim())
    .filter(Boolean);
  if (terms.length === 0) throw new RendergapError("usage", "There is nothing to search for. Give a word or a phrase.");

  const indexes = openSiteIndexes(target, options);
  function attempt(): SearchResult[] | undefined {
    if (!indexes.attachKept(TEXT_INDEX)) {
      if (!openReader) return undefined;
      indexes.attachNew(TEXT_INDEX, openReader, (site) => fillTextIndex(indexes.db(), site));
    }
    return resultsIn(indexes.db(), terms, options);
  }
  try {
    return attempt();
  } catch (error) {
    if (!indexes.recoversFrom(error)) throw error;
    return attempt();
  } finally {
    indexes.close();
  }
}

function resultsIn(db: Connection, terms: string[], { side }: SearchOptions): SearchResult[] {
  const results: { hits: number; result: SearchResult }[] = [];
  for (const chunk of textChunks(db)) {
    tellProgress({ doing: "Searching" });
    const plain = folded(chunk.words).split(" ");
    const ofTerms = terms.map((term) => matcherOf(chunk, plain, term));
    if (!ofTerms.every(({ mayOccur }) => mayOccur)) continue;
    const [ofFirst] = ofTerms as [(typeof ofTerms)[number]];
    const ofPhrase = terms.length > 1 ? matcherOf(chunk, plain, terms.join(" ")) : ofFirst;
    const snippetOf = snippetMaker({ words: chunk.words.split(" "), plain });

    const withAll = (span?: Span): Span | undefined =>
      span && ofTerms.every(({ occursIn }) => occursIn(span)) ? span : undefined;
    for (const page of chunk.pages) {
      const [source, rendered] = [withAll(page.source), withAll(page.rendered)];
      const found = side === "source" ? source : side === "rendered" ? rendered : (rendered ?? source);
      if (!found) continue;
      const hits = ofPhrase.countIn(found);
      const snippet = snippetOf((hits > 0 ? ofPhrase : ofFirst).firstIn(found));
      const sides = { inSource: !!source, inRendered: !!rendered, ...(page.unrendered && { unrendered: true }) };
      results.push({ hits, result: { url: page.url, ...sides, snippet } });
    }
  }
  return results.sort((a, b) => b.hits - a.hits).map(({ result }) => result);
}
