// React streams a placeholder first, then the real content in a hidden element, and a script swaps the two.
import { remembered } from "../../remembering.ts";
import type { Side } from "../side.ts";
import { attribute, type Element, eachElement, type TreeNode } from "../tree.ts";

/** The nodes of a source that only stand in for what the same source holds further down. */
export const placeholdersOf: (source: Side) => Set<TreeNode> = remembered(({ tree, isStreamed }) => {
  if (!isStreamed) return new Set();
  const marks: Element[] = [];
  let hasContent = false;
  eachElement(tree, (element) => {
    if (element.tagName === "template" && /B:\w+$/.test(attribute(element, "id") ?? "")) marks.push(element);
    else hasContent ||= element.attrs.length > 0 && /S:\w+$/.test(attribute(element, "id") ?? "");
  });
  return new Set(hasContent ? marks.flatMap(nodesAfter) : []);
});

/** Up to the comment `/$` that ends the boundary. Those within it begin with `$`, `$?` or `$!`. */
function nodesAfter(mark: Element): TreeNode[] {
  const siblings = mark.parentNode?.childNodes ?? [];
  const start = siblings.indexOf(mark) + 1;
  let depth = 1;
  for (let i = start; i < siblings.length; i++) {
    const node = siblings[i] as TreeNode;
    if ("data" in node) depth += node.data === "/$" ? -1 : /^\$[?!~]?$/.test(node.data) ? 1 : 0;
    if (depth === 0) return siblings.slice(start, i);
  }
  return [];
}
