// A site's text, in a form that is searched without being put together again: each word and each line once.
import { deserialize, serialize } from "node:v8";
import { crc32, deflateSync, inflateSync } from "node:zlib";
import type { Connection } from "../../cache/database.ts";
import { tracked } from "../../progress.ts";
import type { Site } from "../site.ts";

export const TEXT_INDEX = { name: "text" };

/** The text of some pages. */
export interface TextChunk {
  /** All that they have, with a space between them. */
  words: string;
  /** The numbers of the words of all lines, end to end. */
  lines: Uint16Array | Uint32Array;
  /** Where each line begins in `lines`, and where the last one ends. */
  starts: number[];
  /** Each side has the numbers of its lines: the title, the text, the description. */
  pages: { url: string; unrendered?: boolean; source?: number[]; rendered?: number[] }[];
}

/** With few words, a number mostly fits two bytes. With few characters, little is in memory at once. */
const MOST = { words: 50_000, characters: 8_000_000 };

export function fillTextIndex(db: Connection, site: Site): void {
  db.exec("CREATE TABLE text.chunks (rest BLOB NOT NULL, lines BLOB NOT NULL)");
  let chunk = chunkMaker();
  function store(): void {
    const { lines, ...rest } = chunk.whole();
    // Numbers of words would deflate but little, and take most of a search's time to inflate.
    const bytes = serialize(lines);
    db.prepare("INSERT INTO text.chunks VALUES (?, ?)").run(deflateSync(JSON.stringify([rest, crc32(bytes)])), bytes);
    chunk = chunkMaker();
  }
  for (const page of tracked("Indexing text", site.pages)) {
    const [body, fields] = [site.analysis(page, "text"), site.analysis(page, "fields")];
    if (!body || !fields) continue;
    const [source, rendered] = (["source", "rendered"] as const).map((side) => {
      const stated = fields[side];
      const texts = stated && [stated.title, body[side] ?? body.source, stated.description];
      return texts?.filter(Boolean).join("\n").split("\n").map(chunk.numberOf);
    });
    chunk.pages.push({ url: page.url, unrendered: page.unrendered, source, rendered });
    if (chunk.isFull()) store();
  }
  store();
}

function chunkMaker(): Pick<TextChunk, "pages"> & {
  numberOf(line: string): number;
  isFull(): boolean;
  whole(): TextChunk;
} {
  const [words, known] = [new Map<string, number>(), new Map<string, number>()];
  const [lines, starts, pages]: [number[], number[], TextChunk["pages"]] = [[], [0], []];
  let characters = 0;
  return {
    pages,
    numberOf(line) {
      characters += line.length;
      const number = known.get(line);
      if (number !== undefined) return number;
      for (const word of line.split(" ")) lines.push(words.get(word) ?? words.set(word, words.size).size - 1);
      starts.push(lines.length);
      return known.set(line, known.size).size - 1;
    },
    isFull: () => words.size > MOST.words || characters > MOST.characters,
    whole: () => ({
      ...{ words: [...words.keys()].join(" "), starts, pages },
      lines: words.size > 2 ** 16 ? new Uint32Array(lines) : new Uint16Array(lines),
    }),
  };
}

export function* textChunks(db: Connection): Generator<TextChunk> {
  const rows = db.prepare("SELECT rest, lines FROM text.chunks ORDER BY rowid").raw().iterate();
  for (const [packed, bytes] of rows as Iterable<[Buffer, Buffer]>) {
    const [rest, checksum] = JSON.parse(inflateSync(packed).toString());
    if (crc32(bytes) !== checksum) throw Object.assign(new Error("The index is damaged."), { code: "SQLITE_CORRUPT" });
    yield { ...rest, lines: deserialize(bytes) };
  }
}
