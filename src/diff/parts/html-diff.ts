import { formatPatch, type StructuredPatchHunk, structuredPatch } from "diff";
import { collapse } from "../../html/shown-text.ts";
import { resolved, type Side } from "../../html/side.ts";
import { type Element, isElement, type Parent, type TreeNode } from "../../html/tree.ts";

/** Comparing takes the square of the lines that differ. */
const MOST_EDITS = 6000;
const DEEPEST_INDENT = 20;

/** A tag or a run of text to each line, without comments, and with one order of attributes and one spelling of URLs. */
export function normalLines(side: Side): string[] {
  const lines: string[] = [];
  const pending: [TreeNode | Parent | string, number][] = [[side.tree, -1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    const line =
      typeof node === "string"
        ? node
        : "value" in node
          ? collapse(node.value)
          : isElement(node)
            ? openingTag(node, side)
            : "";
    if (line) lines.push(" ".repeat(Math.min(depth, DEEPEST_INDENT)) + line);
    if (typeof node === "string" || !("childNodes" in node)) continue;
    const { childNodes } = "content" in node ? node.content : node;
    if (isElement(node) && childNodes.length > 0) pending.push([`</${node.tagName}>`, depth]);
    for (const child of childNodes.toReversed()) pending.push([child, depth + 1]);
  }
  return lines;
}

function openingTag({ tagName, attrs }: Element, side: Side): string {
  const attributes = attrs.map(({ name, value }) => {
    const normal = /^(?:href|src|action)$/.test(name)
      ? resolved(value, side)
      : name === "class"
        ? collapse(value).split(" ").sort().join(" ")
        : collapse(value);
    return ` ${name}="${normal.replaceAll('"', "&quot;")}"`;
  });
  return `<${tagName}${attributes.sort().join("")}>`;
}

/** Past the limit, all between the equal ends counts as replaced. */
export function htmlHunks(source: Side, rendered: Side): StructuredPatchHunk[] {
  const [before, after] = [normalLines(source), normalLines(rendered)];
  const text = (lines: string[]): string => `${lines.join("\n")}\n`;
  const options = { context: 2, ignoreWhitespace: true, maxEditLength: MOST_EDITS };
  return structuredPatch("", "", text(before), text(after), "", "", options)?.hunks ?? [replacedMiddle(before, after)];
}

/** A unified diff; empty if the two are the same. */
export function htmlDiff(source: Side, rendered: Side): string {
  const hunks = htmlHunks(source, rendered);
  if (hunks.length === 0) return "";
  return formatPatch({
    oldFileName: "source",
    newFileName: "rendered",
    oldHeader: undefined,
    newHeader: undefined,
    hunks,
  })
    .replace(/^=+\n/, "")
    .trimEnd();
}

function replacedMiddle(before: string[], after: string[]): StructuredPatchHunk {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before[start] === after[start]) start++;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  const middle = (lines: string[], sign: string): string[] =>
    lines.slice(start, lines.length - end).map((line) => sign + line);
  const [gone, come] = [middle(before, "-"), middle(after, "+")];
  return {
    oldStart: start + 1,
    oldLines: gone.length,
    newStart: start + 1,
    newLines: come.length,
    lines: [...gone, ...come],
  };
}
