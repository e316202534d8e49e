// Refuses a page that is past a limit from its tags alone, before a browser or a tree has spent seconds and gigabytes on
// it. What a parser might drop is not counted, so a page that is let through may still be refused when it is parsed.
import { Tokenizer } from "htmlparser2";
import { pageUrl } from "../cache/url.ts";
import { LIMITS } from "../limits.ts";
import { tooManyLinks } from "./links.ts";
import { tooManyElements } from "./tree.ts";

/** No smaller page can be past either limit. */
export const SMALLEST_PAST_LIMIT = Math.min(LIMITS.linksPerPage * "<a href=1>".length, LIMITS.elements * "<b>".length);

/** An anchor within one of these may be no link. */
const INERT = /^(?:template|select|noscript|iframe|noembed|noframes|frameset|plaintext|svg|math)$/;

/** URLs with the same key are one link. */
export function checkSize(markup: string, url: string, keyOf: (url: string) => string): void {
  if (markup.length < SMALLEST_PAST_LIMIT) return;
  const mayHaveTooManyLinks = hasMoreThan(LIMITS.linksPerPage, /<a(?:rea)?[\s/]/gi, markup);
  if (!mayHaveTooManyLinks && !hasMoreThan(LIMITS.elements, /<[a-z]/gi, markup)) return;

  const count = linkCounter(url, keyOf);
  let base: string | undefined;
  let elements = 0;
  eachLiveTag(markup, (name, href) => {
    if (++elements > LIMITS.elements) throw tooManyElements();
    if (href === undefined || !mayHaveTooManyLinks) return;
    if (name === "base") base ??= URL.parse(href, url)?.href ?? url;
    else if (name === "a" || name === "area") count(href, base ?? url);
  });
}

/** Takes the links of the page at `url` one by one, and throws at the first that is too many. */
export function linkCounter(url: string, keyOf: (url: string) => string): (href: string, base?: string) => void {
  const own = keyOf(pageUrl(url) ?? url);
  const targets = new Set<string>();
  return (href, base) => {
    const target = pageUrl(href, base);
    const key = target && keyOf(target);
    if (key && key !== own && targets.add(key).size > LIMITS.linksPerPage) throw tooManyLinks();
  };
}

function hasMoreThan(most: number, pattern: RegExp, text: string): boolean {
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count > most;
}

/** Each start tag outside the inert elements. The tokenizer keeps no stack, so no nesting slows it down. */
function eachLiveTag(markup: string, visit: (name: string, href: string | undefined) => void): void {
  const lower = (start: number, end: number): string => markup.slice(start, end).toLowerCase();
  let [name, attribute, value] = ["", "", ""];
  let href: string | undefined;
  let inert: { name: string; depth: number } | undefined;
  function opened(isClosed: boolean): void {
    if (!inert) visit(name, href);
    if (isClosed && /^(?:svg|math)$/.test(name)) return;
    if (inert?.name === name) inert.depth++;
    else if (INERT.test(name)) inert ??= { name, depth: 1 };
  }
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    {},
    {
      onopentagname(start, end) {
        [name, href] = [lower(start, end), undefined];
      },
      onattribname(start, end) {
        [attribute, value] = [lower(start, end), ""];
      },
      onattribdata(start, end) {
        value += markup.slice(start, end);
      },
      onattribentity(codePoint) {
        value += String.fromCodePoint(codePoint);
      },
      onattribend() {
        if (attribute === "href") href ??= value;
      },
      onopentagend: () => opened(false),
      onselfclosingtag: () => opened(true),
      onclosetag(start, end) {
        if (inert?.name === lower(start, end) && --inert.depth === 0) inert = undefined;
      },
      ...{ ontext: ignore, ontextentity: ignore, oncomment: ignore, oncdata: ignore },
      ...{ ondeclaration: ignore, onprocessinginstruction: ignore, onend: ignore },
    },
  );
  tokenizer.write(markup);
  tokenizer.end();
}
