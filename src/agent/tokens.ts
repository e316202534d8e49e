import { countTokens } from "gpt-tokenizer/encoding/cl100k_base";

/** The tokenizer's time grows with the square of a run without spaces, so it is given short slices. */
const SLICE = 1000;
const AS_TEXT = { disallowedSpecial: new Set<string>() };
/** No token is taken to cover more than this, whatever our tokenizer says: the model has another. */
const MOST_CHARACTERS = 4;
const GRAPHEMES = new Intl.Segmenter();

export const fewestTokensIn = (text: string): number => Math.ceil(text.length / MOST_CHARACTERS);

/** An estimate that errs on the high side. */
export function tokensIn(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += SLICE) count += countTokens(text.slice(at, at + SLICE), AS_TEXT);
  // Ours takes three digits for a token, where Qwen's and Gemma's take one.
  for (const [{ length }] of text.matchAll(/\d{2,}/g)) count += length - Math.ceil(length / 3);
  return Math.max(count, fewestTokensIn(text));
}

/** The longest start of `text` within `tokens`. It ends at a line if that loses little, and never within a character. */
export function fitted(text: string, tokens: number): string {
  let length = Math.min(text.length, Math.max(tokens, 0) * MOST_CHARACTERS);
  for (
    let count = tokensIn(text.slice(0, length));
    count > tokens && length > 0;
    count = tokensIn(text.slice(0, length))
  ) {
    length = Math.floor((0.98 * length * Math.max(tokens, 0)) / count);
  }
  if (length === text.length) return text;
  const lineEnd = text.lastIndexOf("\n", length - 1) + 1;
  return text.slice(0, lineEnd > 0.7 * length ? lineEnd : characterStart(text, length));
}

/** The start of the character, as a reader sees it, that lies at `index`. */
export function characterStart(text: string, index: number): number {
  const from = Math.max(index - 64, 0);
  const start =
    from + (GRAPHEMES.segment(text.slice(from, index + 64)).containing(index - from)?.index ?? index - from);
  // An endless pile of marks has to be cut somewhere.
  return start > from || from === 0 ? start : index - Number(/[\udc00-\udfff]/.test(text[index] ?? ""));
}
