// A consent banner is known by what it says, and by how it is set apart from the page.
import { standsForPage } from "../blocks/element-names.ts";
import { shownText } from "../shown-text.ts";
import type { Side } from "../side.ts";
import { attribute, type Element, holds, isElement, parentOf } from "../tree.ts";
import { isHidden, signsOf } from "./element-signs.ts";
import { ANSWER, COOKIES, OF_THE_KITCHEN, OF_THE_WEB, USES_COOKIES } from "./overlay-signs.ts";

/** What of a page is known to be no overlay. */
export interface Frame {
  /** The `<main>`, and all around it. */
  aroundMain: Set<Element>;
  /** What holds every `<h1>` of the page. */
  aroundHeadings: Set<Element>;
  /** Its heading says that it is a policy on cookies or privacy. */
  isPolicy: boolean;
}

const LEVELS = 8;
/** In characters, without hidden panels. */
const LONGEST = 3_000;
/** Of up to two for its words, and one each for its name, its place and its button. */
const ENOUGH_SIGNS = 3;

const SPEAKS_FOR_NO_BANNER = new Set(["script", "style", "a", "button", "noscript", "title"]);

export const mentionsCookies = ({ tagName, childNodes }: Element): boolean =>
  !SPEAKS_FOR_NO_BANNER.has(tagName) &&
  childNodes.some((node) => "value" in node && node.value.length > 5 && COOKIES.test(node.value));

/** The banners around the elements that mention cookies. */
export function consentBanners(mentions: Element[], { scripting }: Side, frame: Frame): Element[] {
  function isAnswer(element: Element): boolean {
    if (element.tagName === "input") return ANSWER.test(attribute(element, "value") ?? "");
    const [only, ...others] = element.childNodes;
    const label = only && "value" in only && others.length === 0 ? only.value.trim() : "";
    return label.length <= 40 && !/^(?:p|li|td|h\d)$/.test(element.tagName) && ANSWER.test(label);
  }

  const tried = new Set<Element>();
  return mentions.flatMap((mention) => {
    let banner: Element | undefined;
    let length = 0;
    for (let at = mention as Element | undefined, level = 0; at && level < LEVELS; at = parentOf(at), level++) {
      if (tried.has(at) || frame.aroundMain.has(at) || /^(?:body|article|nav)$/.test(at.tagName)) break;
      tried.add(at);
      const text = shownText(at, scripting, (node) => isElement(node) && isHidden(node));
      const signs = signsOf(at);
      const isNamed = signs.includes("consent-name");
      const floats = signs.some((sign) => sign === "dialog" || sign === "dialog-name" || sign === "fixed");
      if (OF_THE_KITCHEN.test(text) || (text.length > LONGEST && !isNamed && !floats)) continue;
      const hasAnswer = holds(at, isAnswer);
      if (frame.aroundHeadings.has(at) && !(hasAnswer && (isNamed || floats))) break;
      // Beyond the least that makes a banner, a frame without a mark adds a heading and a link or two, and no more.
      if (banner && !isNamed && !floats && text.length > length + 100) continue;
      const parent = parentOf(at);
      const standsApart =
        floats ||
        (!frame.isPolicy &&
          !!parent &&
          parent.tagName !== "main" &&
          standsForPage(parent) &&
          text.length < LONGEST / 2);
      const words = USES_COOKIES.test(text) ? 2 : Math.min(new Set(text.toLowerCase().match(OF_THE_WEB)).size, 2);
      if (words + [isNamed, standsApart, hasAnswer].filter(Boolean).length < ENOUGH_SIGNS) continue;
      length ||= text.length;
      banner = at;
    }
    return banner ?? [];
  });
}
