// Names the block that holds a link or a line of text: the list and not its item, the menu and not its submenu.
import { remembered } from "../../remembering.ts";
import { closest, type Element, parentOf } from "../tree.ts";
import { isLandmark, type Name, nameOf, standsForPage } from "./element-names.ts";

export interface Place {
  /** A short CSS selector. */
  where: string;
  /** False where the markup gives the block no name, so that `where` may fit other blocks too. */
  isNamed: boolean;
}

const ITEM_TAGS = /^(?:li|tr|dd|dt)$/;
const ITEM = /^(?:item|card|tile|slide|cell|entry|teaser|hit|result|thumb|thumbnail)$/;
const LIST = /^(?:list|listing|grid|results|items|cards|tiles|products|posts|carousel|slider|feed|gallery)$/;
/** How far above a link its item may begin. */
const LEVELS = 16;

/** `elements` are all that will be asked about: an element is an item if its siblings hold others in the same way. */
export function blockFinder(elements: Element[], pageUrl: string): (element: Element) => Place {
  const slug = new URL(pageUrl).pathname.match(/([^/.]+)(?:\.\w+|\/)?$/)?.[1] ?? "";
  const name = remembered((element: Element) => nameOf(element, slug));
  const selector = (element: Element): string => element.tagName + (name(element)?.selector ?? "");
  const isItem = (element: Element): boolean => ITEM_TAGS.test(element.tagName) || ITEM.test(name(element)?.kind ?? "");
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
    const repeated = way.findLast(
      ([at, shape]) => ITEM_TAGS.test(at.tagName) || (at !== element && shapes(outer(at)).get(shape) === null),
    );
    // A list of one, which only its names give away.
    const [item] = repeated ?? way.find(([at]) => isItem(at) || LIST.test(name(outer(at))?.kind ?? "")) ?? [];
    return item ? outer(item) : element.tagName === "a" ? outer(element) : element;
  }

  const placeOf = remembered((list: Element): Place => {
    const hasName = (element: Element): boolean => !!name(element) || isLandmark(element);
    const block = closest(list, hasName) ?? list;
    if (standsForPage(block)) {
      const inner = closest(list, (element) => element === block || /^(?:ul|ol|dl|table|form)$/.test(element.tagName));
      return { where: selector(block) + (inner && inner !== block ? ` ${inner.tagName}` : ""), isNamed: false };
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
