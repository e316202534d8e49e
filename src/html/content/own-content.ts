import { eachLine, type Skips } from "../shown-text.ts";
import type { Side } from "../side.ts";
import { closest, type Element, isElement, type Parent } from "../tree.ts";
import { overlaysOf } from "./overlays.ts";
import { placeholdersOf } from "./placeholders.ts";

/** What to pass over to be left with the page's own content. Closed tabs and accordions are part of that. */
export function notOwnContent(side: Side): Skips {
  const [overlays, placeholders] = [overlaysOf(side), placeholdersOf(side)];
  return (node) => overlays.has(node as Element) || placeholders.has(node);
}

/** All the shown text, and the lines of it that begin in the page's own content. */
export function textAndContent(side: Side): { text: string; content(): string } {
  const lines: [string, Parent][] = [];
  eachLine(side.tree, side.scripting, (line, within) => lines.push([line, within]));
  return {
    text: lines.map(([line]) => line).join("\n"),
    content() {
      const notOwn = notOwnContent(side);
      return lines.flatMap(([line, within]) => (isElement(within) && closest(within, notOwn) ? [] : line)).join("\n");
    },
  };
}

export function isInPlaceholder(element: Element, side: Side): boolean {
  const placeholders = placeholdersOf(side);
  return placeholders.size > 0 && closest(element, (at) => placeholders.has(at)) !== undefined;
}
