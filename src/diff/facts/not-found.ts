import { isHidden } from "../../html/content/element-signs.ts";
import { isAnchor } from "../../html/content/overlays.ts";
import { notOwnContent } from "../../html/content/own-content.ts";
import { collapse, eachLine, type Skips } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { attribute, closest, isElement, type Parent, type TreeNode } from "../../html/tree.ts";
import { rememberedByText } from "../../remembering.ts";
import type { Facts } from "./facts.ts";
import { BARE_NOT_FOUND, NOT_FOUND, PADDING } from "./not-found-phrases.ts";
import { isMicrodata, typesOf } from "./structured-data.ts";
import { wordCount } from "./words.ts";

/** Own words outside links. A page with more is about something, be it 404 pages. */
const MOST_WORDS = { withLine: 50, withTitle: 120, withHeading: 600, inParagraphs: 100 };
/** Shorter lines are teasers and labels, of which an error page may have many. */
const WORDS_OF_A_PARAGRAPH = 25;
const HAS_A_SUBJECT = /^(?:Product|\w*Article|BlogPosting|Recipe|Book|Movie|MusicAlbum|Event)$/;

/** A line of few words can be of any length, as a gene's sequence is, and the patterns here take time by its square. */
const startOf = (line: string): string => line.slice(0, 2000);

const clausesOf = (text: string): string[] =>
  startOf(text)
    .toLowerCase()
    .replaceAll("’", "'")
    .split(/[.,!?:;|()"«»·•–—…¡¿。、，！：｜]| - /)
    .map((part) => part.replace(/^[^\p{L}\d]+|[^\p{L}\p{M}\d]+$/gu, ""))
    .filter(Boolean);
const unpadded = (clause: string): string => collapse(clause.replace(PADDING, ""));
const isPhrase = rememberedByText((clause) => NOT_FOUND.test(unpadded(clause)));
const isBare = (clause: string): boolean => BARE_NOT_FOUND.test(clause) || BARE_NOT_FOUND.test(unpadded(clause));
const saysSo = (clause: string): boolean => isPhrase(clause) || isBare(clause);

/** "404: Page not found" is one; "Page not found: how to mend it" and "Peugeot 404" are not. */
function isWholly(heading: string): boolean {
  const clauses = clausesOf(heading);
  return clauses.some(saysSo) && clauses.every((clause) => saysSo(clause) || !unpadded(clause));
}

/** A template may hold the words for a case that has not arisen. What React streams is hidden only until it is in place. */
const isNotShown = (node: TreeNode): boolean =>
  isElement(node) &&
  (node.tagName === "noscript" ||
    (isHidden(node) && !/S:\w+$/.test(attribute(node, "id") ?? "")) ||
    node.attrs.some(({ name }) => /^(?:[vx]-(?:if|else|show|cloak)|ng-(?:if|show|cloak))/.test(name)));

interface Reading {
  /** Without the items of lists and tables. */
  lines: string[];
  /** The `<h1>`s, and lesser headings with which the page begins. */
  headings: string[];
  /** One of them says that the page is not found. */
  hasHeading: boolean;
  words: number;
  inParagraphs: number;
  /** The words before a heading that begins another part, such as "Popular products". Undefined if none comes. */
  opening?: number;
}

const isTooLong = ({ words, inParagraphs, hasHeading }: Reading): boolean =>
  words > (hasHeading ? MOST_WORDS.withHeading : MOST_WORDS.withTitle) || inParagraphs > MOST_WORDS.inParagraphs;

/** The page's own words outside links, until there are too many. */
function beginningOf(side: Side): Reading {
  const reading: Reading = { lines: [], headings: [], hasHeading: false, words: 0, inParagraphs: 0 };
  const notOwn = notOwnContent(side);
  const skips: Skips = (node) =>
    isTooLong(reading) || notOwn(node) || isAnchor(node) || node.nodeName === "aside" || isNotShown(node);
  function take(line: string, within: Parent): void {
    const around = (tags: RegExp): boolean =>
      isElement(within) && !!closest(within, ({ tagName }) => tags.test(tagName));
    const { lines, headings } = reading;
    if (around(lines.length === headings.length && lines.length < 2 ? /^h[1-3]$/ : /^h1$/)) {
      headings.push(line);
      reading.hasHeading ||= isWholly(line);
    }
    if (!around(/^(?:li|dl|code|pre|td)$/) || lines.length === 0) lines.push(line);
    const words = wordCount(line);
    if (headings.length > 0 && !headings.includes(line) && around(/^h[23]$/)) reading.opening ??= reading.words;
    reading.words += words;
    if (words >= WORDS_OF_A_PARAGRAPH) reading.inParagraphs += words;
  }
  eachLine(side.tree, side.scripting, take, skips);
  return reading;
}

/** The words in which one side says that the page is not there, if it does. */
export function notFoundWords(side: Side, { fields, text }: Facts): string | undefined {
  const reading = beginningOf(side);
  const { lines, headings, words, opening = Number.POSITIVE_INFINITY } = reading;
  if (isTooLong(reading)) {
    // An error page may go on to offer other things. An article would come back to its subject.
    const [first = ""] = headings;
    const isBrief = opening <= MOST_WORDS.withLine && isWholly(first) && clausesOf(first).some(isPhrase);
    return isBrief && (text.match(/404|not found/gi) ?? []).length <= 2 ? first : undefined;
  }
  const others = headings.filter((heading) => !isWholly(heading) && clausesOf(heading).some(unpadded));
  const hasOwnHeading = others.includes(headings[0] ?? "");
  // Under a heading of its own, a bare "404" is a room's number, or a widget's fault.
  const counts = (line: string): boolean =>
    clausesOf(line).some((clause) => isPhrase(clause) || (isBare(clause) && !hasOwnHeading));
  const found = headings.filter((heading) => isWholly(heading) && counts(heading));
  // "How to mend a 404" is about such pages.
  if (found.length === 0 && others.some((heading) => /404|not found/i.test(heading))) return undefined;
  if (words <= MOST_WORDS.withTitle && counts(fields.title ?? "")) found.push(fields.title ?? "");
  const statements =
    words <= MOST_WORDS.withLine
      ? lines.slice(0, 4).map((line) =>
          startOf(line)
            .replace(/[^.!?]*\?/g, "")
            .trim(),
        )
      : [];
  found.push(...statements.filter((line) => clausesOf(line).some(isPhrase) || (lines.length === 1 && isWholly(line))));

  const said = found.find((line) => clausesOf(line).some(isPhrase)) ?? found[0];
  // A theme's Microdata marks up the heading of its error page as it does any other.
  const isItsName = (item: string): boolean =>
    (!isMicrodata(item) || /"(?:price|sku|datePublished|startDate)":/.test(item)) &&
    typesOf([item]).some((type) => HAS_A_SUBJECT.test(type)) &&
    found.some((line) => item.includes(line));
  return fields.structuredData.some(isItsName) ? undefined : said;
}
