import { attribute, classesOf, closest, type Element, parentOf } from "../tree.ts";
import { isChosen, meaningfulClasses, moduleStem, stemOf, wordsIn } from "./generated-names.ts";

/** What an element can be called on every page that has it. */
export interface Name {
  /** What follows the tag in a selector: `#grid`, `.menu`. Empty for a custom element, whose tag is its name. */
  selector: string;
  /** The name's last word, which in English says what kind of thing it is. */
  kind: string;
  isId: boolean;
  /** It could be any of several blocks of a page, as `.list` could. */
  isVague: boolean;
}

const VAGUE =
  /^(?:list|menu|links?|items?|grid|nav|cards?|box|block|section|content|widget|panel|tabs?|slider|swiper|slick|carousel|title|text|body)$/;
/** Ids and tags that stand for the whole page. */
const WHOLE_PAGE =
  /^_*(?:root|app|app-root|next|nuxt|layout|gatsby|gatsby-focus-wrapper|svelte|main|main-?content|content|page|site|wrapper|container)$/i;
const NAMELESS_TAGS = /^(?:astro-(?:island|slot)|router-outlet|ng-component)$/;

/** `slug` is the last part of the page's path, which some sites put into ids. */
export function nameOf(element: Element, slug: string): Name | undefined {
  const { tagName } = element;
  if (tagName === "body" || tagName === "html") return undefined;
  const named = (selector: string, name: string, isId = false): Name => ({
    selector,
    isId,
    kind: wordsIn(name).at(-1) ?? "",
    isVague: !isId && VAGUE.test(wordsIn(name).join("-")),
  });
  const isLasting = (name: string): boolean => isChosen(name) && !(slug.includes("-") && name.includes(slug));
  const id = attribute(element, "id") ?? "";
  if (isLasting(id)) return named(`#${id}`, id, true);

  const classes = meaningfulClasses(classesOf(element));
  const chosen = classes.find((name) => isLasting(name) && !moduleStem(name));
  if (chosen) return named(`.${chosen}`, chosen);
  const inModule = classes.map(moduleStem).find(Boolean);
  if (inModule) return named(`[class*="${inModule}"]`, inModule);
  const testId = attribute(element, "data-testid") ?? "";
  if (isLasting(testId)) return named(`[data-testid="${testId}"]`, testId);
  if (tagName.includes("-") && !NAMELESS_TAGS.test(tagName)) return named("", tagName);
  const idStem = stemOf(id);
  if (idStem) return named(`[id^="${idStem}"]`, idStem);
  const classStem = classes.map(stemOf).find(Boolean);
  return classStem ? named(`[class*="${classStem}"]`, classStem) : undefined;
}

export const standsForPage = (element: Element): boolean =>
  /^(?:main|body|html)$/.test(element.tagName) ||
  WHOLE_PAGE.test(element.tagName) ||
  WHOLE_PAGE.test(attribute(element, "id") ?? "");

/** A main region of the page. The header of an article or a card is none. */
export function isLandmark(element: Element): boolean {
  const { tagName } = element;
  if (tagName !== "header" && tagName !== "footer") return /^(?:nav|aside|main|dialog|body)$/.test(tagName);
  return !closest(parentOf(element), (outer) => /^(?:article|aside|li|main|section)$/.test(outer.tagName));
}
