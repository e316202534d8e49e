import { comparable, pageUrl } from "../cache/url.ts";
import { LIMITS } from "../limits.ts";
import { inDocumentEncoding } from "./query-encoding.ts";
import { collapse, shownText } from "./shown-text.ts";
import type { Side } from "./side.ts";
import { attribute, type Element, eachElement, isHtml, isSvg, pastLimit } from "./tree.ts";

/** All that one side's anchors say about one target. */
export interface Target {
  url: string;
  texts: Set<string>;
  anchors: Element[];
  /** At least one anchor lacks `nofollow`, `sponsored` and `ugc`. */
  followed: boolean;
}

/** By the key of their URL, in document order. */
export type Targets = Map<string, Target>;

const TEXT_LENGTH = 500;

/** URLs with the same key are one page. */
export function targetsOf(side: Side, ownUrl: string, keyOf: (url: string) => string = comparable): Targets {
  const own = keyOf(pageUrl(ownUrl) ?? ownUrl);
  const targets: Targets = new Map();
  // A long page has thousands of anchors that differ only in their fragment, and resolving one is what costs.
  const resolved = new Map<string, string | undefined>();
  eachElement(side.tree, (element) => {
    const href = hrefOf(element)?.replace(/#[\w%.-].*/s, (fragment, at, whole) =>
      whole.indexOf("#") < at ? fragment : "#",
    );
    if (href === undefined) return;
    if (!resolved.has(href)) resolved.set(href, pageUrl(inDocumentEncoding(href, side.encoding), side.baseUrl));
    const url = resolved.get(href);
    const key = url && keyOf(url);
    if (!url || !key || key === own) return;

    const target = targets.get(key) ?? { url, texts: new Set(), anchors: [], followed: false };
    target.anchors.push(element);
    target.texts.add(textOf(element, side.scripting));
    target.followed ||= !/(?:^|[\s,])(?:nofollow|sponsored|ugc)(?:$|[\s,])/i.test(attribute(element, "rel") ?? "");
    if (targets.set(key, target).size > LIMITS.linksPerPage) throw tooManyLinks();
  });
  return targets;
}

export const tooManyLinks = (): Error => pastLimit("too-many-links", "has more links than", LIMITS.linksPerPage);

export function hrefOf(element: Element): string | undefined {
  if (element.tagName !== "a" && element.tagName !== "area") return undefined;
  if (isHtml(element)) return attribute(element, "href");
  if (!isSvg(element) || element.tagName !== "a") return undefined;
  // The other one is `xlink:href`.
  return attribute(element, "href") ?? element.attrs.find(({ name }) => name === "href")?.value;
}

/** The link's words or, for an image or icon, the words that stand in for them. */
export function textOf(link: Element, scripting: boolean): string {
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
