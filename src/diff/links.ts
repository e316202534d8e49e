import { comparable, pageUrl } from "../cache/url.ts";
import { LIMITS } from "../limits.ts";
import { inDocumentEncoding } from "./query-encoding.ts";
import { collapse, shownText } from "./shown.ts";
import type { Side } from "./sides.ts";
import { attribute, type Element, eachElement, isHtml, isSvg, pastLimit } from "./tree.ts";

export interface Link {
  url: string;
  text: string;
}

const TEXT_LENGTH = 500;

/** Each target once, in document order, with the first text that it is given. */
export function linksOf(side: Side, ownUrl: string): Link[] {
  const own = comparable(ownUrl);
  const links = new Map<string, Link>();
  eachElement(side.tree, (element) => {
    const href = hrefOf(element);
    const url = href === undefined ? undefined : pageUrl(inDocumentEncoding(href, side.encoding), side.baseUrl);
    if (!url) return;
    const key = comparable(url);
    if (key === own) return;
    const link = links.get(key) ?? { url, text: "" };
    link.text ||= textOf(element, side.scripting);
    if (links.set(key, link).size > LIMITS.linksPerPage) {
      throw pastLimit("too-many-links", "has more links than", LIMITS.linksPerPage);
    }
  });
  return [...links.values()];
}

function hrefOf(element: Element): string | undefined {
  if (element.tagName !== "a" && element.tagName !== "area") return undefined;
  if (isHtml(element)) return attribute(element, "href");
  if (!isSvg(element) || element.tagName !== "a") return undefined;
  // The other one is `xlink:href`.
  return attribute(element, "href") ?? element.attrs.find(({ name }) => name === "href")?.value;
}

/** The link's words or, for an image or icon, the words that stand in for them. */
function textOf(link: Element, scripting: boolean): string {
  let text = collapse(shownText(link, scripting));
  if (!text) {
    eachElement(link, (element) => {
      text ||= collapse(
        attribute(element, "alt") || attribute(element, "aria-label") || attribute(element, "title") || "",
      );
    });
  }
  return text.length > TEXT_LENGTH ? `${text.slice(0, TEXT_LENGTH).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
