import type { Match } from "./matching.ts";

const AROUND = 60;
const PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

const lengthOf = (text: string): number => (PAIR.test(text) ? [...text].length : text.length);

/** A chunk's words, as they are written and folded. */
export interface Vocabulary {
  words: string[];
  plain: string[];
}

/** Its function gives the text around a match. Folding moves a place within a line but little. */
export function snippetMaker({ words, plain }: Vocabulary): (match: Match) => string {
  const [lengths, plainLengths] = [words.map(lengthOf), plain.map(lengthOf)];
  return ({ term, line, word, offset }) => {
    let at = lengthOf((plain[line[word] as number] as string).slice(0, offset));
    for (let i = 0; i < word; i++) at += (plainLengths[line[i] as number] as number) + 1;
    const [start, end] = [Math.max(at - AROUND, 0), at + term.length + AROUND];

    // Only the words around the match are put together, since a line may be a whole page long.
    const near: string[] = [];
    let [skipped, length] = [0, -1];
    for (let i = 0; i < line.length && length <= end; i++) {
      length += (lengths[line[i] as number] as number) + 1;
      if (length < start) skipped = length + 1;
      else near.push(words[line[i] as number] as string);
    }
    const text = near.join(" ");
    const [from, to] = [start - skipped, end - skipped];
    const piece = PAIR.test(text) ? [...text].slice(from, to).join("") : text.slice(from, to);
    return `${start > 0 ? "…" : ""}${piece}${end < length ? "…" : ""}`;
  };
}
