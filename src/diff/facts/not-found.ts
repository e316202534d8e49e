import { isAnchor } from "../../html/content/overlays.ts";
import { notOwnContent } from "../../html/content/own-content.ts";
import { collapse, eachLine, type Skips } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { attribute, closest, isElement, type TreeNode } from "../../html/tree.ts";
import type { Facts } from "./facts.ts";
import { BARE_NOT_FOUND, NOT_FOUND, PADDING } from "./not-found-phrases.ts";
import { typesOf } from "./structured-data.ts";
import { wordCount } from "./words.ts";

/** Own words outside links. A page with more is about something, be it 404 pages. */
const MOST_WORDS = { withHeading: 120, withLine: 50 };
/** No page that short has more words than this in all its menus and teasers, which saves looking at a long one. */
const MOST_WORDS_IN_ALL = 3_000;
const HAS_A_SUBJECT = /^(?:Product|\w*Article|BlogPosting|Recipe|Book|Movie|MusicAlbum|Event)$/;
/** A part of each phrase, so that most pages need no closer look. */
const MAY_SAY_SO =
  /404|\b(?:not?|\w+n['’]t|nothing|unable|missing|been|nicht|non|niet|inte|ikke|ei|nie|nem|nu|tidak)\b|trouv|exist|[^\0-\x7f’‘“”–—…©·]/i;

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

/** The words in which one side says that the page is not there, if it does. */
export function notFoundWords(side: Side, { fields, text }: Facts): string | undefined {
  if (fields.words > MOST_WORDS_IN_ALL || !MAY_SAY_SO.test(`${fields.title} ${text}`)) return undefined;
  if (typesOf(fields.structuredData).some((type) => HAS_A_SUBJECT.test(type))) return undefined;
  const [notOwn, headings, lines] = [notOwnContent(side), [] as string[], [] as string[]];
  const skips: Skips = (node) => notOwn(node) || isAnchor(node) || isHidden(node) || node.nodeName === "noscript";
  let hasOtherSubject = false;
  function take(line: string, within: Side["tree"]): void {
    lines.push(line);
    const heading = isElement(within) && closest(within, ({ tagName }) => /^h[12]$/.test(tagName));
    if (heading && (heading.tagName === "h1" || lines.length === 1)) headings.push(line);
    if (heading && heading.tagName === "h1") hasOtherSubject ||= clausesOf(line).map(unpadded).some(Boolean);
  }
  eachLine(side.tree, side.scripting, take, skips);
  const words = wordCount(lines.join("\n"));
  if (words > MOST_WORDS.withHeading) return undefined;

  const title = fields.title ?? "";
  // A title has the site's name beside it. With a heading of its own, "404 | Hotel Lux" is a room.
  const inTitle = clausesOf(title).some((clause) => isPhrase(clause) || (isBare(clause) && !hasOtherSubject));
  const isAnArticle = headings.some((heading) => !isWholly(heading) && /404|not found/i.test(heading));
  const found = headings.find(isWholly) ?? (inTitle && !isAnArticle ? title : undefined);
  if (found || isAnArticle || words > MOST_WORDS.withLine) return found;
  return lines.find((line) => clausesOf(line).some(isPhrase) || (lines.length === 1 && isWholly(line)));
}
