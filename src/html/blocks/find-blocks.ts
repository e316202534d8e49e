// Names the block that holds a link or a line of text: the list and not its item, the menu and not its submenu.
import { remembered } from "../../remembering.ts";
import { classesOf, closest, type Element, holds, isElement, parentOf } from "../tree.ts";
import { isLandmark, type Name, nameOf, standsForPage } from "./element-names.ts";
import { looksOf, wordsIn } from "./generated-names.ts";

export interface Place {
  /** A short CSS selector. */
  where: string;
  /** False where the markup gives the block no name, so that `where` may fit other blocks too. */
  isNamed: boolean;
}

const ITEM_TAGS = /^(?:li|tr|dd|dt)$/;
const ITEM = /^(?:item|card|tile|slide|cell|entry|teaser|hit|result|thumb|thumbnail|product)$/;
const LIST =
  /^(?:list|listing|grid|results|items|cards|tiles|products|posts|carousel|slider|feed|gallery|related|recs|recommendations)$/;
/** How far above a link its item may begin. */
const LEVELS = 16;

/** `elements` are all that will be asked about: an element is an item if its siblings hold others in the same way. */
export function blockFinder(elements: Element[], pageUrl: string): (element: Element) => Place {
  const slug = new URL(pageUrl).pathname.match(/([^/.]+)(?:\.\w+|\/)?$/)?.[1] ?? "";
  const name = remembered((element: Element) => nameOf(element, slug));
  const selector = (element: Element): string => element.tagName + (name(element)?.selector ?? "");
  const isItem = remembered((element: Element) => {
    if (ITEM_TAGS.test(element.tagName)) return true;
    const kinds = [name(element)?.kind, ...classesOf(element).map((one) => wordsIn(one).at(-1))];
    return kinds.some((kind) => ITEM.test(kind ?? "")) && !holds(element, ({ tagName }) => tagName === "h1");
  });
  const endsBlock = remembered(
    (element: Element) => isLandmark(element) || (!!name(element)?.isId && !isItem(element)),
  );

  /** The element and those around it within its block, innermost first, each with the way down to the element. */
  function wayUp(element: Element): [Element, string][] {
    const way: [Element, string][] = [];
    let shape = "";
    for (let at = element as Element | undefined; at && !endsBlock(at) && way.length < LEVELS; at = parentOf(at)) {
      shape = `${at === element ? at.tagName : selector(at)} ${shape}`;
      way.push([at, shape]);
    }
    return way;
  }

  const ways = new Map(elements.map((element) => [element, wayUp(element)]));
  /** For each parent and shape, the one child that has it. Null if several do. */
  const shapes = remembered((_: Element) => new Map<string, Element | null>());
  for (const way of ways.values()) {
    for (const [at, shape] of way) {
      const known = shapes(parentOf(at) ?? at);
      known.set(shape, known.has(shape) && known.get(shape) !== at ? null : at);
    }
  }

  function listAround(element: Element): Element {
    const way = ways.get(element) ?? wayUp(element);
    const outer = (at: Element): Element => parentOf(at) ?? at;
    const items = way.flatMap(([at, shape]) =>
      ITEM_TAGS.test(at.tagName) || (at !== element && shapes(outer(at)).get(shape) === null) ? at : [],
    );
    // A list within an item is part of the outer list, unless it has a section to itself.
    const section = items.findIndex((at, i) => i > 0 && isSection(at));
    // In a list of one, only the names give it away.
    const item =
      (section < 0 ? items : items.slice(0, section)).at(-1) ??
      way.find(([at]) => isItem(at) || LIST.test(name(outer(at))?.kind ?? ""))?.[0];
    return item ? outer(item) : element.tagName === "a" ? outer(element) : element;
  }

  const placeOf = remembered((list: Element): Place => {
    const hasName = (element: Element): boolean => !!name(element) || isLandmark(element);
    const block = closest(list, hasName) ?? list;
    if (standsForPage(block)) {
      const inner = closest(list, (element) => element === block || /^(?:ul|ol|dl|table|form)$/.test(element.tagName));
      const own = inner && inner !== block ? inner : list;
      const looks = own === block ? [] : looksOf(classesOf(own));
      const within = own === inner || looks.length > 0 ? ` ${[own.tagName, ...looks].join(".")}` : "";
      return { where: selector(block) + (own === block ? "" : within), isNamed: false };
    }
    const isClear = (own: Name | undefined): boolean => own !== undefined && !own.isVague;
    const scope = isClear(name(block))
      ? undefined
      : closest(parentOf(block), (element) => isClear(name(element)) || isLandmark(element));
    const prefix = scope && !standsForPage(scope) ? `${selector(scope)} ` : "";
    return { where: prefix + selector(block), isNamed: true };
  });

  return (element) => placeOf(listAround(element));
}

function isSection(element: Element): boolean {
  const first = element.childNodes.find(isElement);
  const isTitled = first && /^h[2-4]$/.test(first.tagName) && !holds(first, ({ tagName }) => tagName === "a");
  return element.tagName === "section" || (element.tagName !== "li" && isTitled === true);
}
