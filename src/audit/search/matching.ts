// Finds a text in the lines of a chunk. The words are looked at once, and the lines only as numbers.
import { unaccenting } from "../../unaccented.ts";
import type { Span, TextChunk } from "./text-index.ts";

/** Without case, accents and typographic quotes. It keeps every space, and so the numbers of the words. */
export const folded = unaccenting({ "‘": "'", "’": "'", "‐": "-", "‑": "-", œ: "oe", "\u00ad": "", "\u200b": "" });

export interface Match {
  term: string;
  /** The numbers of its line's words. */
  line: TextChunk["lines"];
  /** The place in `line` of the word in which it begins, and the place in that word. */
  word: number;
  offset: number;
}

export interface Matcher {
  mayOccur: boolean;
  occursIn(side: Span): boolean;
  /** Occurrences that do not overlap. */
  countIn(side: Span): number;
  /** Of a side that has one. */
  firstIn(side: Span): Match;
}

/** `plain` has the chunk's words, folded as `term` is. */
export function matcherOf({ lines, starts, sides }: TextChunk, plain: string[], term: string): Matcher {
  const [head = "", ...rest] = term.split(" ");
  const last = rest.at(-1) ?? "";
  // How many occurrences may begin in each word.
  const begins = new Uint32Array(plain.length);
  for (const [number, word] of plain.entries())
    if (word.includes(head))
      begins[number] = rest.length > 0 ? Number(word.endsWith(head)) : word.split(head).length - 1;
  const mayOccur = begins.some(Boolean);
  const wordAt = (at: number): string => plain[lines[at] as number] as string;
  const goesOn = (at: number): boolean =>
    rest.every((part, i) =>
      i === rest.length - 1 ? wordAt(at + 1 + i).startsWith(part) : wordAt(at + 1 + i) === part,
    );

  /** The first word from `from` on in which an occurrence begins, or -1. */
  function next(line: number, from: number): number {
    const end = (starts[line + 1] as number) - rest.length;
    for (let at = from; at < end; at++) if (begins[lines[at] as number] !== 0 && goesOn(at)) return at;
    return -1;
  }

  function count(line: number): number {
    let found = 0;
    for (let at = next(line, starts[line] as number); at >= 0; ) {
      found += begins[lines[at] as number] as number;
      // The word in which a phrase ends may have room for the next to begin.
      const end = at + rest.length;
      at = next(line, rest.length > 0 && wordAt(end).length >= last.length + head.length ? end : end + 1);
    }
    return found;
  }

  const counts = new Int32Array(starts.length).fill(mayOccur ? -1 : 0);
  function countAt(at: number): number {
    const line = sides[at] as number;
    if (counts[line] === -1) counts[line] = count(line);
    return counts[line] as number;
  }
  function firstLine([from, to]: Span): number {
    for (let at = from; at < to; at++) if (countAt(at) > 0) return sides[at] as number;
    return -1;
  }

  return {
    mayOccur,
    occursIn: (side) => firstLine(side) >= 0,
    countIn([from, to]) {
      let found = 0;
      for (let at = from; at < to; at++) found += countAt(at);
      return found;
    },
    firstIn(side) {
      const line = firstLine(side);
      const start = starts[line] as number;
      const at = next(line, start);
      const offset = rest.length > 0 ? wordAt(at).length - head.length : wordAt(at).indexOf(head);
      return { term, line: lines.subarray(start, starts[line + 1]), word: at - start, offset };
    },
  };
}
