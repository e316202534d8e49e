/** Scripts without spaces count by the character. Without a bound, millions of letters in a row overflow the stack. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}\p{M}]){1,10000}/gu;

/** Soft hyphens and the like come and go with typesetting scripts, and change no word. */
function wordsOf(text: string): string[] {
  const plain = /^[\0-\x7f]*$/.test(text);
  const small = text.toLowerCase();
  return (
    (plain
      ? small.match(/[a-z\d]+/g)
      : small
          .replace(/[\u00ad\u200b\u2060]/g, "")
          .normalize()
          .match(WORD)) ?? []
  );
}

export const wordCount = (text: string): number =>
  text.split("\n").reduce((count, line) => count + wordsOf(line).length, 0);

/**
 * How many words of the rendered text the source lacks. A line that the source has counts as present however often it
 * is copied; the other lines are matched word by word against what is left of the source.
 */
export function missingWords(source: string, rendered: string): number {
  const sourceLines = source.split("\n");
  const renderedLines = rendered.split("\n");
  const [inSource, inRendered] = [new Set(sourceLines), new Set(renderedLines)];
  const left = new Map<string, number>();
  for (const word of sourceLines.filter((line) => !inRendered.has(line)).flatMap(wordsOf))
    left.set(word, (left.get(word) ?? 0) + 1);
  let missing = 0;
  for (const word of renderedLines.filter((line) => !inSource.has(line)).flatMap(wordsOf)) {
    const count = left.get(word) ?? 0;
    if (count > 0) left.set(word, count - 1);
    else missing++;
  }
  return missing;
}
