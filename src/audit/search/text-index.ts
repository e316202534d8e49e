// A site's text, in a form that is searched without being put together again: each word and each line once.
import { deserialize, serialize } from "node:v8";
import { crc32, deflateSync, inflateSync } from "node:zlib";
import type { Connection } from "../../cache/database.ts";
import { tracked } from "../../progress.ts";
import type { Site } from "../site.ts";

export const TEXT_INDEX = { name: "text" };

type Numbers = Uint16Array | Uint32Array;

/** The text of some pages. */
export interface TextChunk {
  /** All that they have, with a space between them. */
  words: string;
  /** The numbers of the words of all lines, end to end. */
  lines: Numbers;
  /** Where each line begins in `lines`, and where the last one ends. */
  starts: Numbers;
  /** The numbers of the lines of all sides, end to end. A side has its title, its text and its description. */
  sides: Numbers;
  pages: { url: string; unrendered?: boolean; source?: Span; rendered?: Span }[];
}

/** Within `sides`. */
export type Span = [start: number, end: number];

/** With few words, a number mostly fits two bytes. With few characters, little is in memory at once. */
const MOST = { words: 60_000, characters: 16_000_000, lines: 1_000_000 };

const inFewBytes = (numbers: number[]): Numbers =>
  numbers.some((number) => number >= 2 ** 16) ? new Uint32Array(numbers) : new Uint16Array(numbers);

export function fillTextIndex(db: Connection, site: Site): void {
  db.exec("CREATE TABLE text.chunks (rest BLOB NOT NULL, lines BLOB NOT NULL)");
  let chunk = chunkMaker();
  function store(): void {
    const { lines, ...rest } = chunk.whole();
    // Numbers of words would deflate but little, and take most of a search's time to inflate.
    const bytes = serialize(lines);
    db.prepare("INSERT INTO text.chunks VALUES (?, ?)").run(deflateSync(serialize([rest, crc32(bytes)])), bytes);
    chunk = chunkMaker();
  }
  for (const page of tracked("Indexing text", site.pages)) {
    const [body, fields] = [site.analysis(page, "text"), site.analysis(page, "fields")];
    if (!body || !fields) continue;
    const [source, rendered] = (["source", "rendered"] as const).map((side) => {
      const stated = fields[side];
      const texts = stated && [stated.title, body[side] ?? body.source, stated.description];
      return texts && chunk.addSide(texts.filter(Boolean).join("\n"));
    });
    chunk.pages.push({ url: page.url, unrendered: page.unrendered, source, rendered });
    if (chunk.isFull()) store();
  }
  store();
}

interface ChunkMaker extends Pick<TextChunk, "pages"> {
  addSide(text: string): Span;
  isFull(): boolean;
  whole(): TextChunk;
}

function chunkMaker(): ChunkMaker {
  const [words, known] = [new Map<string, number>(), new Map<string, number>()];
  const [lines, starts, sides, pages]: [number[], number[], number[], TextChunk["pages"]] = [[], [0], [], []];
  let characters = 0;
  function numberOf(line: string): number {
    const number = known.get(line);
    if (number !== undefined) return number;
    characters += line.length;
    // A piece of a string would keep the whole text that it was cut from.
    const copy = structuredClone(line);
    for (const word of copy.split(" ")) lines.push(words.get(word) ?? words.set(word, words.size).size - 1);
    starts.push(lines.length);
    return known.set(copy, known.size).size - 1;
  }
  return {
    pages,
    addSide(text) {
      const start = sides.length;
      for (const line of text.split("\n")) sides.push(numberOf(line));
      return [start, sides.length];
    },
    isFull: () => words.size > MOST.words || characters > MOST.characters || sides.length > MOST.lines,
    whole: () => ({
      words: [...words.keys()].join(" "),
      lines: inFewBytes(lines),
      starts: inFewBytes(starts),
      sides: inFewBytes(sides),
      pages,
    }),
  };
}

export function* textChunks(db: Connection): Generator<TextChunk> {
  const rows = db.prepare("SELECT rest, lines FROM text.chunks ORDER BY rowid").raw().iterate();
  for (const [packed, bytes] of rows as Iterable<[Buffer, Buffer]>) {
    const [rest, checksum] = deserialize(inflateSync(packed, { chunkSize: 2 ** 20 }));
    if (crc32(bytes) !== checksum) throw Object.assign(new Error("The index is damaged."), { code: "SQLITE_CORRUPT" });
    yield { ...rest, lines: deserialize(bytes) };
  }
}
