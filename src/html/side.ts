import { serialize } from "parse5";
import { inDocumentEncoding } from "./query-encoding.ts";
import { attribute, eachElement, isHtml, type Parent, parseTree } from "./tree.ts";

/** A page as one kind of client sees it: the source without JavaScript, or the DOM after it. */
export interface Side {
  tree: Parent;
  scripting: boolean;
  baseUrl: string;
  encoding: string;
  /** Its markup has React's mark for a part that is streamed later. */
  isStreamed?: boolean;
}

/** What the first `<base>` makes of the document's `url`. */
export function declaredBase(tree: Parent, url: string, encoding: string): string {
  let href: string | undefined;
  eachElement(tree, (element, inShadow) => {
    if (element.tagName === "base" && isHtml(element) && !inShadow) href ??= attribute(element, "href");
  });
  const base = href === undefined ? null : URL.parse(inDocumentEncoding(href, encoding), url);
  return base && !/^(?:data|javascript):$/.test(base.protocol) ? base.href : url;
}

/** An attribute's value as an absolute URL. */
export function resolved(href: string, { baseUrl, encoding }: Side): string {
  return URL.parse(inDocumentEncoding(href, encoding), baseUrl)?.href ?? href.trim();
}

/** As it reads after being written out, as the stored DOM is. Misnested markup gives a tree that HTML cannot express. */
export const rewritten = (side: Side): Side => ({
  ...side,
  tree: parseTree(serialize(side.tree), { scripting: side.scripting, xhtml: false }),
});
