import { isAnchor } from "../../html/content/overlays.ts";
import { notOwnContent } from "../../html/content/own-content.ts";
import { collapse, eachLine, type Skips } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { attribute, closest, isElement, type Parent, type TreeNode } from "../../html/tree.ts";
import type { Facts } from "./facts.ts";
import { BARE_NOT_FOUND, NOT_FOUND, PADDING } from "./not-found-phrases.ts";
import { typesOf } from "./structured-data.ts";
import { wordCount } from "./words.ts";

/** Own words outside links. A page with more is about something, be it 404 pages. */
const MOST_WORDS = { withHeading: 120, withLine: 50 };
const HAS_A_SUBJECT = /^(?:Product|\w*Article|BlogPosting|Recipe|Book|Movie|MusicAlbum|Event)$/;

const clausesOf = (text: string): string[] =>
  text
    .toLowerCase()
    .replaceAll("’", "'")
    .split(/[.,!?:;|()"«»·•–—…¡¿。、，！：｜]| - /)
    .map((part) => part.replace(/^[^\p{L}\d]+|[^\p{L}\p{M}\d]+$/gu, ""))
    .filter(Boolean);
const unpadded = (clause: string): string => collapse(clause.replace(PADDING, ""));
const isPhrase = (clause: string): boolean => NOT_FOUND.test(unpadded(clause));
const isBare = (clause: string): boolean => BARE_NOT_FOUND.test(clause) || BARE_NOT_FOUND.test(unpadded(clause));
const saysSo = (clause: string): boolean => isPhrase(clause) || isBare(clause);

/** "404: Page not found" is one; "Page not found: how to mend it" and "Peugeot 404" are not. */
function isWholly(heading: string): boolean {
  const clauses = clausesOf(heading);
  return clauses.some(saysSo) && clauses.every((clause) => saysSo(clause) || !unpadded(clause));
}

const isHidden = (node: TreeNode): boolean =>
  isElement(node) &&
  ((attribute(node, "hidden") !== undefined && !/S:\w+$/.test(attribute(node, "id") ?? "")) ||
    /display:\s*none/i.test(attribute(node, "style") ?? "") ||
    /(?:^|\s)(?:hidden|d-none|ng-hide)(?:\s|$)/.test(attribute(node, "class") ?? "") ||
    node.attrs.some(({ name }) => /^(?:[vx]-(?:if|else|show|cloak)|ng-(?:if|show|cloak))/.test(name)));

interface Reading {
  lines: string[];
  /** The `<h1>`s, or a lesser heading that comes first. */
  headings: string[];
  words: number;
}

/** The page's own words outside links, until there are too many. */
function beginningOf(side: Side): Reading {
  const reading: Reading = { lines: [], headings: [], words: 0 };
  const notOwn = notOwnContent(side);
  const skips: Skips = (node) =>
    reading.words > MOST_WORDS.withHeading ||
    notOwn(node) ||
    isAnchor(node) ||
    isHidden(node) ||
    node.nodeName === "noscript";
  function take(line: string, within: Parent): void {
    const around = (tags: RegExp): boolean =>
      isElement(within) && !!closest(within, ({ tagName }) => tags.test(tagName));
    if (around(reading.lines.length === 0 ? /^h[1-3]$/ : /^h1$/)) reading.headings.push(line);
    reading.lines.push(line);
    if (!around(/^aside$/)) reading.words += wordCount(line);
  }
  eachLine(side.tree, side.scripting, take, skips);
  return reading;
}

/** The words in which one side says that the page is not there, if it does. */
export function notFoundWords(side: Side, { fields }: Facts): string | undefined {
  if (typesOf(fields.structuredData).some((type) => HAS_A_SUBJECT.test(type))) return undefined;
  const { lines, headings, words } = beginningOf(side);
  const others = headings.filter((heading) => !isWholly(heading) && clausesOf(heading).some(unpadded));
  if (words > MOST_WORDS.withHeading) return undefined;
  const found = headings.filter(isWholly);
  // "How to mend a 404" is about such pages.
  if (found.length === 0 && others.some((heading) => /404|not found/i.test(heading))) return undefined;

  // A title has the site's name beside it. With a heading of its own, "404 | Hotel Lux" is a room.
  const title = fields.title ?? "";
  if (clausesOf(title).some((clause) => isPhrase(clause) || (isBare(clause) && others.length === 0))) found.push(title);
  if (words <= MOST_WORDS.withLine)
    found.push(...lines.filter((line) => clausesOf(line).some(isPhrase) || (lines.length === 1 && isWholly(line))));
  return found.find((text) => clausesOf(text).some(isPhrase)) ?? found[0];
}
