import type { Skips } from "../shown-text.ts";
import type { Side } from "../side.ts";
import { closest, type Element } from "../tree.ts";
import { overlaysOf } from "./overlays.ts";
import { placeholdersOf } from "./placeholders.ts";

/** What to pass over to be left with the page's own content. Closed tabs and accordions are part of that. */
export function notOwnContent(side: Side): Skips {
  const [overlays, placeholders] = [overlaysOf(side), placeholdersOf(side)];
  return (node) => overlays.has(node as Element) || placeholders.has(node);
}

export function isInPlaceholder(element: Element, side: Side): boolean {
  const placeholders = placeholdersOf(side);
  return placeholders.size > 0 && closest(element, (at) => placeholders.has(at)) !== undefined;
}
