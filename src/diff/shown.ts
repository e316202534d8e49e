// What a reader sees of a tree: shadow roots in place of their hosts' children, slots filled, code left out.
import { attribute, type Element, hostOf, isElement, isSvg, type Node, type Parent, shadowRoot } from "./tree.ts";

const NEVER_SHOWN = new Set(["head", "script", "style", "template", "iframe", "noembed", "noframes", "title", "desc"]);
const BLOCK =
  /^(?:address|article|aside|blockquote|br|caption|d[dlt]|details|dialog|div|fieldset|fig(?:caption|ure)|footer|form|h[1-6r]|header|legend|li|main|menu|nav|[ou]l|option|p|pre|section|summary|table|tr)$/;

export interface Reader {
  text(text: string): void;
  enter(element: Element): void;
  leave(element: Element): void;
}

/** The shadow hosts around a node, innermost first. */
interface Hosts {
  host: Element;
  outer: Hosts | undefined;
}

type Step = { node: Node | Parent; hosts: Hosts | undefined } | { leave: Element };

/** Keeps its own stack, since pages nest deeper than calls can. */
export function readShown(root: Parent, scripting: boolean, reader: Reader): void {
  const steps: Step[] = [{ node: root, hosts: hostsAround(root) }];
  for (let step = steps.pop(); step; step = steps.pop()) {
    if ("leave" in step) {
      reader.leave(step.leave);
      continue;
    }
    const { node } = step;
    if ("value" in node) reader.text(node.value);
    if (!("childNodes" in node)) continue;
    if (isElement(node)) {
      if (NEVER_SHOWN.has(node.tagName) || (scripting && node.tagName === "noscript")) continue;
      reader.enter(node);
      steps.push({ leave: node });
    }
    const [children, hosts] = shownChildren(node, step.hosts);
    for (const child of children.toReversed()) steps.push({ node: child, hosts });
  }
}

function shownChildren(node: Parent, hosts: Hosts | undefined): [Node[], Hosts | undefined] {
  if (!isElement(node)) return [node.childNodes, hosts];
  const shadow = shadowRoot(node);
  if (shadow) return [shadow.childNodes, { host: node, outer: hosts }];
  if (node.tagName !== "slot" || !hosts) return [node.childNodes, hosts];
  const name = attribute(node, "name") ?? "";
  const assigned = hosts.host.childNodes.filter(
    (child) => !("content" in child) && ((isElement(child) && attribute(child, "slot")) || "") === name,
  );
  return assigned.length > 0 ? [assigned, hosts.outer] : [node.childNodes, hosts];
}

function hostsAround(node: Parent): Hosts | undefined {
  const host = hostOf(node);
  return host && { host, outer: hostsAround(host) };
}

/** The words under `root`, a line for each block. */
export function shownText(root: Parent, scripting: boolean): string {
  let text = "";
  let preformatted = 0;
  const edge = (change: number) => (element: Element) => {
    if (element.tagName === "pre") preformatted += change;
    if (BLOCK.test(element.tagName)) text += "\n";
    else if (/^t[dh]$/.test(element.tagName) || isSvg(element)) text += " ";
  };
  readShown(root, scripting, {
    text(value) {
      text += preformatted > 0 ? value : value.replaceAll("\n", " ");
    },
    enter: edge(1),
    leave: edge(-1),
  });
  return text.split("\n").map(collapse).filter(Boolean).join("\n");
}

export const collapse = (text: string): string => text.replace(/\s+/g, " ").trim();
