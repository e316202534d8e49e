import type { TabOperation } from "../tab-operation.ts";

/** Nodes that only hold others, or repeat their parent's words. */
const SILENT = /^(?:none|generic|InlineTextBox|LineBreak|ListMarker)$/;
const STATES = /^(?:level|checked|pressed|selected|expanded|disabled|required|url)$/;

/** The browser's accessibility tree as an indented list. */
export async function ariaSnapshot({ send }: TabOperation): Promise<string> {
  const { nodes } = await send("Accessibility.getFullAXTree");
  const byId = new Map(nodes.map((node) => [node.nodeId, node]));
  const lines: string[] = [];
  const pending = nodes.slice(0, 1).map((node) => ({ node, depth: 0, said: "" }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth, said } = next;
    const role = String(node.role?.value);
    const name = String(node.name?.value ?? "")
      .replace(/\s+/g, " ")
      .trim();
    const isShown = !node.ignored && !SILENT.test(role) && !(role === "StaticText" && said.includes(name));
    if (isShown) {
      const states = (node.properties ?? []).filter(
        (state) => STATES.test(state.name) && state.value.value && state.value.value !== "false",
      );
      const label = { RootWebArea: "document", StaticText: "text" }[role] ?? role;
      const details = states.map((state) => ` [${state.name}=${String(state.value.value).slice(0, 300)}]`).join("");
      lines.push(`${"  ".repeat(Math.min(depth, 40))}- ${label}${name && ` ${JSON.stringify(name)}`}${details}`);
    }
    for (const id of node.childIds?.toReversed() ?? []) {
      const child = byId.get(id);
      if (child)
        pending.push(
          isShown ? { node: child, depth: depth + 1, said: depth > 0 ? name : "" } : { node: child, depth, said },
        );
    }
  }
  return `${lines.join("\n")}\n`;
}
