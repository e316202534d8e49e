// What lies over a page, or around it on every page, and is not its own content.
import { once, remembered } from "../../remembering.ts";
import { isLandmark } from "../blocks/element-names.ts";
import { shownText } from "../shown-text.ts";
import type { Side } from "../side.ts";
import { attribute, closest, type Element, eachElement, holds, parentOf } from "../tree.ts";
import { consentBanners, type Frame, mentionsCookies } from "./consent-banners.ts";
import { isHidden, type Sign, signsOf } from "./element-signs.ts";

/** `furniture` is the site's menus, header and footer. */
export type Overlay = "consent" | "chat" | "dialog" | "furniture";

/** Each look reads all that an element holds, so these bound the work on a page that nests without end. */
const [MOST_NESTED, MOST_MENTIONS] = [8, 100];

export const isAnchor = ({ nodeName }: { nodeName: string }): boolean => nodeName === "a";

const isMain = (element: Element): boolean => element.tagName === "main" || attribute(element, "role") === "main";
const isFurniture = (element: Element): boolean =>
  element.tagName === "nav" ||
  /^(?:navigation|banner|contentinfo)$/.test(attribute(element, "role") ?? "") ||
  ((element.tagName === "header" || element.tagName === "footer") && isLandmark(element));

/** The elements at which an overlay begins. One may lie within another. */
export const overlaysOf: (side: Side) => Map<Element, Overlay> = remembered((side) => {
  const [mains, headings, mentions] = [[], [], []] as [Element[], Element[], Element[]];
  const suspects: [Element, Sign[]][] = [];
  eachElement(side.tree, (element) => {
    if (mentionsCookies(element)) mentions.push(element);
    if (element.tagName === "h1") headings.push(element);
    if (isMain(element)) mains.push(element);
    const signs =
      element.tagName === "a" || element.tagName === "body" || element.tagName === "html" ? [] : signsOf(element);
    if (signs.length > 0 || isFurniture(element)) suspects.push([element, signs]);
  });

  const frame = frameOf(mains, headings, side);
  const pageLength = once(() => shownText(side.tree, side.scripting).length);
  const overlays = new Map<Element, Overlay>();
  /** How many suspects around each were read, and were none. */
  const nesting = new Map<Element | undefined, number>();
  function takesLook(element: Element): boolean {
    const around = nesting.get(closest(parentOf(element), (outer) => nesting.has(outer))) ?? 0;
    nesting.set(element, around + 1);
    return around < MOST_NESTED;
  }
  for (const [element, signs] of suspects) {
    const isWorthALook = (): boolean => !closest(element, (outer) => overlays.has(outer)) && takesLook(element);
    const kind =
      certainKind(signs) ?? (isWorthALook() ? likelyKind(element, signs, side, frame, pageLength) : undefined);
    if (kind) overlays.set(element, kind);
  }
  // Banners come first or last.
  mentions.splice(MOST_MENTIONS / 2, Math.max(mentions.length - MOST_MENTIONS, 0));
  for (const banner of consentBanners(mentions, side, frame)) overlays.set(banner, "consent");
  return overlays;
});

function frameOf(mains: Element[], headings: Element[], { scripting }: Side): Frame {
  const around = (element: Element | undefined): Element[] => {
    const all: Element[] = [];
    for (let at = element; at; at = parentOf(at)) all.push(at);
    return all;
  };
  // What holds the first and the last holds all.
  const aroundLast = new Set(around(headings.at(-1)));
  return {
    aroundMain: new Set(mains.flatMap(around)),
    aroundHeadings: new Set(around(headings[0]).filter((element) => aroundLast.has(element))),
    isPolicy: headings
      .slice(0, 1)
      .some((h1) => /cookie|priva|datenschutz|confidentialit/i.test(shownText(h1, scripting))),
  };
}

/** Some dialogs have a heading, and even a `<main>`, of their own. */
function certainKind(signs: Sign[]): Overlay | undefined {
  if (signs.includes("consent-tool") || (signs.includes("dialog") && signs.includes("consent-name"))) return "consent";
  return signs.includes("chat-tool") ? "chat" : signs.includes("dialog") ? "dialog" : undefined;
}

function likelyKind(
  element: Element,
  signs: Sign[],
  { scripting }: Side,
  frame: Frame,
  pageLength: () => number,
): Overlay | undefined {
  const isClosed = isHidden(element) || attribute(element, "aria-hidden") === "true";
  // A wrapper may have a class such as `modal`, and still hold the page.
  const isPopup = (): boolean =>
    signs.includes("dialog-name") && shownText(element, scripting).length < 0.8 * pageLength();
  const holdsHeading = frame.aroundHeadings.has(element) && !isPopup();
  if (frame.aroundMain.has(element) || holdsHeading) return undefined;
  if (isFurniture(element)) return "furniture";

  const isInContent = closest(
    parentOf(element),
    (outer) => isMain(outer) || /^(?:article|section|li)$/.test(outer.tagName),
  );
  // A restaurant's menu is content: one that navigates is little but links.
  const isLinks = (): boolean =>
    shownText(element, scripting, isAnchor).length < 0.3 * shownText(element, scripting).length;
  if ((signs.includes("edge-name") && !isInContent) || (signs.includes("menu-name") && isLinks())) return "furniture";
  if (!/^(?:div|aside|form|span|.+-.*)$/.test(element.tagName)) return undefined;

  const isFixed = signs.includes("fixed");
  // Within the content, a name may say what the text is about.
  if (
    !isInContent ||
    isFixed ||
    isClosed ||
    holds(element, ({ tagName }) => /^(?:button|input|textarea)$/.test(tagName))
  ) {
    if (signs.includes("chat-name")) return "chat";
    if (signs.includes("dialog-name")) return "dialog";
  }
  // An app may well fix its whole frame to the window.
  const floats = isFixed && !holds(element, ({ tagName }) => tagName === "article" || tagName === "nav");
  return floats && shownText(element, scripting).length < pageLength() ? "dialog" : undefined;
}

/** The outermost overlay of one of these kinds that `element` lies in. */
export function overlayAround(element: Element, side: Side, ...kinds: Overlay[]): Element | undefined {
  const overlays = overlaysOf(side);
  const isOne = (at: Element): boolean => kinds.includes(overlays.get(at) as Overlay);
  let outermost: Element | undefined;
  for (let at = closest(element, isOne); at; at = closest(parentOf(at), isOne)) outermost = at;
  return outermost;
}
