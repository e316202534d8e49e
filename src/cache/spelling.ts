// Spells the part of a URL after its host in characters that every file system keeps apart.
// This is a stored format, described in docs/cache.md: it must never change.

const SWAPPED: Record<string, string> = { "/": "+", "?": "@", "%20": " " };
const UNSWAPPED: Record<string, string> = { "+": "/", "@": "?", " ": "%20" };
const PLAIN = /^[\w\-.!#$&'(),;=[\]`]$/;
const UTF8_ESCAPE = "%[CD][0-9A-F]%[89AB][0-9A-F]|%E[0-9A-F](?:%[89AB][0-9A-F]){2}";
const PIECE = new RegExp(`${UTF8_ESCAPE}|%[0-9A-F]{2}|[A-Z]{2,}|.`, "gs");
const VISIBLE = /^(?![\p{Default_Ignorable_Code_Point}\ufffd])[\p{L}\p{M}\p{N}\p{P}\p{S}]$/u;
/** Everyday small letters that case folding merges with others (ss, σ, i). */
const MERGED_BY_FOLDING = "ßςı";
/** The Thai and Lao vowel "am" is common, and has a two-part look-alike: the vowel is shown and its first part is not. */
const AM = /[\u0e33\u0eb3]/g;
const AM_PART = /[\u0e4d\u0ecd]/;

export const escapeCharacter = (character: string): string =>
  `~${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

export const unescapeCharacters = (text: string): string =>
  text.replace(/~([0-9A-F]{2})/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));

export function spell(rest: string): string {
  let name = "";
  for (const [piece] of rest.matchAll(PIECE)) name += spellPiece(piece, name);
  return name;
}

export function unspell(name: string): string {
  const plain = name
    .normalize("NFC")
    .replace(/[\^{}]/g, "")
    .replace(/[+@ ]/g, (character) => UNSWAPPED[character] ?? character)
    .replace(/[^\0-\x7f]+/gu, encodeURIComponent);
  return unescapeCharacters(plain);
}

function spellPiece(piece: string, before: string): string {
  const swapped = SWAPPED[piece];
  if (swapped) return swapped;
  if (/^[A-Z]/.test(piece)) return piece.length > 1 ? `{${piece}}` : `^${piece}`;
  if (piece.length === 1) return PLAIN.test(piece) ? piece : escapeCharacter(piece);
  return (piece.length > 3 && spellLetter(piece, before)) || piece;
}

/** The letter behind a UTF-8 escape, unless a file system could turn it into something else. */
function spellLetter(escaped: string, before: string): string | undefined {
  const letter = Buffer.from(escaped.replaceAll("%", ""), "hex").toString();
  const mark = VISIBLE.test(letter) && !AM_PART.test(letter) ? caseMark(letter) : undefined;
  if (mark === undefined) return undefined;
  const inContext = (before + mark + letter).replace(AM, "-");
  const folded = inContext.toLowerCase();
  return inContext.normalize("NFKC") === inContext && folded.normalize("NFC") === folded ? mark + letter : undefined;
}

function caseMark(letter: string): string | undefined {
  if (MERGED_BY_FOLDING.includes(letter)) return "^^";
  const small = letter.toLowerCase();
  const capital = small.toUpperCase();
  if (small.length !== 1 || capital.toLowerCase() !== small) return undefined;
  if (letter === small) return "";
  return letter === capital ? "^" : undefined;
}
