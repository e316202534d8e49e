import { decodedMappings, FlattenMap, type SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import { isLibrarySource } from "./libraries.ts";
import type { Place } from "./traces.ts";

/** One of the files that a script was built from. */
export interface Original {
  /** As the map has it. */
  source: string;
  /** As the site's developers know it. Undefined for a library's. */
  file: string | undefined;
}

export interface SourceMap {
  originals: Original[];
  /** `code` is the text of that line, where the map has it. */
  originOf(place: Place): (Original & { line: number; code: string }) | undefined;
}

/**
 * How far before a place its mapping may begin. A minifier maps a function at its keyword or name, if at all. Code that
 * a compiler has written may have no mapping, and is a file's only if it lies between two of that file's.
 */
const REACH = { function: 40, call: 12, withinFile: 200 };
/** Column, file and line. */
const FIELDS = 3;
const MOST_LINES = 500_000;

/** Without the bundler's prefix, the way out of the build's folder, and a loader's query. */
export const tidied = (source: string): string =>
  source
    .replace(/^[\w-]+:\/\/[^/]*/, "")
    .replace(/\?.*/s, "")
    .replace(/^(?:\.{0,2}\/|\[project\]\/|\([\w-]+\)\/\.\/)+/, "");

interface Extent {
  mappings?: string;
  sections?: { offset: { line: number }; map: Extent }[];
}

/** Each line takes memory, however empty it is. */
const linesIn = ({ mappings = "", sections = [] }: Extent): number =>
  sections.reduce(
    (most, { offset, map }) => Math.max(most, offset.line + linesIn(map)),
    mappings.split(";", MOST_LINES + 1).length,
  );

/** Throws if `json` is no source map. Keeps only what is needed, since a crawl holds its maps to the end. */
export function parseSourceMap(json: string): SourceMap {
  const given: SectionedSourceMapInput & Extent = JSON.parse(json.replace(/^(?:\ufeff|\)]}'.*\n)/, ""));
  if (!(linesIn(given) <= MOST_LINES)) throw new Error("The map has too many lines.");
  const map = FlattenMap(given);
  const ignored = new Set(map.ignoreList);
  const originals = map.sources.map((written, i): Original => {
    const source = (map.sourceRoot ? `${map.sourceRoot.replace(/\/$/, "")}/` : "") + (written ?? "");
    return { source, file: ignored.has(i) || isLibrarySource(source) ? undefined : tidied(source) || undefined };
  });
  const contents = originals.map(({ file }, i) => (file ? map.sourcesContent?.[i] : undefined));
  const lines = decodedMappings(map).map((segments) => {
    const packed = new Int32Array(segments.length * FIELDS);
    for (const [i, [column, file = -1, line = 0]] of segments.entries()) packed.set([column, file, line], i * FIELDS);
    return packed;
  });
  return { originals, originOf: originFinder(originals, contents, lines) };
}

const originFinder =
  (originals: Original[], contents: unknown[], lines: Int32Array[]): SourceMap["originOf"] =>
  ({ line, column, length }) => {
    const packed = lines[line - 1] ?? new Int32Array();
    const segment = (i: number): { column: number; file: number; line: number } | undefined => {
      const [at, file = -1, original = 0] = i < 0 ? [] : packed.subarray(i * FIELDS, (i + 1) * FIELDS);
      return at === undefined ? undefined : { column: at, file, line: original };
    };
    let [low, high] = [0, packed.length / FIELDS];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((packed[middle * FIELDS] ?? 0) <= column) low = middle + 1;
      else high = middle;
    }
    const [before, after] = [segment(low - 1), segment(low)];
    const reach = length ? REACH.function : before?.file === after?.file ? REACH.withinFile : REACH.call;
    const near = before && column - before.column <= reach ? before : undefined;
    const within = length && after && after.column < column + length ? after : undefined;
    // What comes before a function may be the end of another file.
    const found = within && within.file !== near?.file ? within : near;
    const original = found && originals[found.file];
    if (!original) return undefined;
    const content = contents[found.file];
    const code = typeof content === "string" ? content.split("\n", found.line + 1)[found.line] : undefined;
    return { ...original, line: found.line + 1, code: code ?? "" };
  };
