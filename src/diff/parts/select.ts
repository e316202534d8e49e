import { type Options, selectAll } from "css-select";
import { serializeOuter } from "parse5";
import { firstLineOf, RendergapError } from "../../errors.ts";
import { shownText } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { attribute, type Element, isElement, type Parent, shadowRoot, type TreeNode } from "../../html/tree.ts";

type Any = TreeNode | Parent;

const childrenOf = (node: Any): Any[] => ("childNodes" in node ? node.childNodes : []);
const parentOf = (node: Any): Any | null => ("parentNode" in node ? node.parentNode : null);

const adapter: NonNullable<Options<Any, Element>["adapter"]> = {
  isTag: isElement,
  getAttributeValue: attribute,
  hasAttrib: (element, name) => attribute(element, name) !== undefined,
  getName: ({ tagName }) => tagName.toLowerCase(),
  getParent: parentOf,
  getChildren: (node) => ("childNodes" in node ? [...(shadowRoot(node)?.childNodes ?? []), ...node.childNodes] : []),
  getSiblings: (node) => childrenOf(parentOf(node) ?? node),
  getText: (node) => ("childNodes" in node ? shownText(node, true) : "value" in node ? node.value : ""),
  removeSubsets: (nodes) => nodes,
};

/** The elements that match a CSS selector, also in shadow roots. */
export function selected({ tree }: Side, selector: string): Element[] {
  try {
    return selectAll<Any, Element>(selector, tree, { adapter });
  } catch (cause) {
    throw new RendergapError("usage", `That is not a CSS selector (${firstLineOf(cause)}). Try one such as "nav a".`, {
      cause,
    });
  }
}

export const markupOf = (element: Element): string => serializeOuter(element).replace(/\s+/g, " ");
