// What lies over a page, or around it on every page, and is not its own content.
import { once, remembered } from "../../remembering.ts";
import { isLandmark } from "../blocks/element-names.ts";
import { wordsIn } from "../blocks/generated-names.ts";
import { shownText } from "../shown-text.ts";
import type { Side } from "../side.ts";
import { attribute, classesOf, closest, type Element, eachElement, holds, isElement, parentOf } from "../tree.ts";
import * as SIGNS from "./overlay-signs.ts";

/** `furniture` is the site's menus, header and footer. */
export type Overlay = "consent" | "chat" | "dialog" | "furniture";

/** What one id, class or tag suggests. */
type Hint = "consent-tool" | "chat" | "consent" | "dialog" | "menu" | "fixed";

const MENU_NAME = /(?:^|-)(?:nav|navbar|navigation|menu|megamenu|breadcrumbs?)(?:-|$)/;
const LONGEST_BANNER = 3_000;
const MOST_HINTS = 20_000;
/** A site uses the same few names on all its pages. */
const hints = new Map<string, Hint[]>();

function hintOf(name: string): Hint | undefined {
  const words = wordsIn(name).join("-");
  if (SIGNS.CONSENT_TOOLS.test(name)) return "consent-tool";
  if (SIGNS.CHAT_TOOLS.test(name) || SIGNS.CHAT_NAME.test(words)) return "chat";
  if (SIGNS.CONSENT_NAME.test(words) && !SIGNS.POLICY_NAME.test(words)) return "consent";
  if (SIGNS.DIALOG_NAME.test(words)) return "dialog";
  return name === "fixed" || name === "position-fixed" ? "fixed" : MENU_NAME.test(words) ? "menu" : undefined;
}

function hintsOf(element: Element): Hint[] {
  const [tag, id = ""] = [element.tagName.includes("-") ? element.tagName : "", attribute(element, "id")];
  const key = `${tag} ${id} ${attribute(element, "class") ?? ""}`;
  let known = hints.get(key);
  if (!known) {
    if (hints.size > MOST_HINTS) hints.clear();
    known = [tag, id, ...classesOf(element)].flatMap((name) => (name && hintOf(name)) || []);
    hints.set(key, known);
  }
  return known;
}

const hasTag =
  (tags: RegExp) =>
  (element: Element): boolean =>
    tags.test(attribute(element, "role") === "main" ? "main" : element.tagName);
/** A wrapper may have a class such as `cookie-banner-shown` or `modal`, and still hold the page. */
const holdsPage = (element: Element): boolean => holds(element, hasTag(/^(?:body|main|h1)$/));
const speaksOfConsent = (text: string): boolean => SIGNS.COOKIES.test(text) && SIGNS.OF_THE_WEB.test(text);

function kindOf(element: Element, { scripting }: Side, pageLength: () => number): Overlay | undefined {
  const { tagName } = element;
  const role = attribute(element, "role") ?? "";
  const own = element.attrs.length > 0 || tagName.includes("-") ? hintsOf(element) : [];
  const text = (): string => shownText(element, scripting);
  const isDialog =
    tagName === "dialog" || /^(?:alert)?dialog$/.test(role) || attribute(element, "aria-modal") === "true";
  if (isDialog || own.includes("consent-tool")) {
    // Some dialogs have a heading, and even a <main>, of their own.
    if (tagName === "body" || tagName === "html") return undefined;
    const isConsent = own.includes("consent-tool") || own.includes("consent") || speaksOfConsent(text());
    return isConsent ? "consent" : "dialog";
  }
  const isFixed = own.includes("fixed") || /position:\s*fixed/i.test(attribute(element, "style") ?? "");
  const isMenu = tagName === "nav" || /^(?:navigation|banner|contentinfo)$/.test(role);
  const isEdge = (tagName === "header" || tagName === "footer") && isLandmark(element);
  if ((own.length === 0 && !isFixed && !isMenu && !isEdge) || tagName === "a" || holdsPage(element)) return undefined;

  if (isMenu || isEdge) return "furniture";
  if ((isFixed || own.includes("consent") || own.includes("dialog")) && speaksOfConsent(text())) return "consent";
  if (own.includes("chat")) return "chat";
  if (own.includes("dialog")) return "dialog";
  // A restaurant's menu is content: one that navigates is little but links.
  if (own.includes("menu") && shownText(element, scripting, isAnchor).length < 0.3 * text().length) return "furniture";
  // An app may well fix its whole frame to the window.
  const floats = isFixed && !holds(element, hasTag(/^(?:article|nav)$/));
  return floats && text().length < pageLength() ? "dialog" : undefined;
}

export const isAnchor = ({ nodeName }: { nodeName: string }): boolean => nodeName === "a";

/** A banner without any name is the least that holds both a question about cookies and a button to answer it. */
function bannerAround(button: Element, { scripting }: Side, tried: Set<Element>): Element | undefined {
  const label = button.tagName === "input" ? (attribute(button, "value") ?? "") : shownText(button, scripting);
  if (label.length > 40 || !SIGNS.ANSWER.test(label)) return undefined;
  let banner: Element | undefined;
  let length = 0;
  for (let at = parentOf(button), level = 0; at && level < 6; at = parentOf(at), level++) {
    if (tried.has(at) || holds(at, hasTag(/^(?:body|main|h1|article|nav)$/))) break;
    tried.add(at);
    const text = shownText(at, scripting);
    // Its frame adds a heading and a link or two, and no more.
    if (text.length > (banner ? length + 100 : LONGEST_BANNER)) break;
    if (!banner && !speaksOfConsent(text)) continue;
    length ||= text.length;
    banner = at;
  }
  return banner;
}

const isButton = (element: Element): boolean =>
  element.tagName === "button" ||
  attribute(element, "role") === "button" ||
  (element.tagName === "input" && /^(?:button|submit)$/.test(attribute(element, "type") ?? "")) ||
  (element.tagName === "a" && /^(?:#?$|javascript:)/.test(attribute(element, "href") ?? ""));

/** The elements at which an overlay begins. One may lie within another. */
export const overlaysOf: (side: Side) => Map<Element, Overlay> = remembered((side) => {
  const overlays = new Map<Element, Overlay>();
  /** The overlay that each element lies in. Only a banner is looked for within another. */
  const within = new Map<Element | undefined, Overlay>();
  const tried = new Set<Element>();
  const pageLength = once(() => shownText(side.tree, side.scripting).length);
  eachElement(side.tree, (element) => {
    const outer = within.size > 0 ? within.get(parentOf(element)) : undefined;
    const mayDiffer = !outer || (outer !== "consent" && hintsOf(element).some((hint) => hint.startsWith("consent")));
    const kind =
      mayDiffer || (outer === "furniture" && attribute(element, "role"))
        ? kindOf(element, side, pageLength)
        : undefined;
    if (kind) overlays.set(element, kind);
    if ((kind ?? outer) && element.childNodes.some(isElement)) within.set(element, (kind ?? outer) as Overlay);
    const banner = outer !== "consent" && isButton(element) ? bannerAround(element, side, tried) : undefined;
    if (banner) overlays.set(banner, "consent");
  });
  return overlays;
});

/** The outermost overlay of one of these kinds that `element` lies in. */
export function overlayAround(element: Element, side: Side, ...kinds: Overlay[]): Element | undefined {
  const overlays = overlaysOf(side);
  const isOne = (at: Element): boolean => kinds.includes(overlays.get(at) as Overlay);
  let outermost: Element | undefined;
  for (let at = closest(element, isOne); at; at = closest(parentOf(at), isOne)) outermost = at;
  return outermost;
}
