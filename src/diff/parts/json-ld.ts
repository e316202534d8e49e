import { jsonLdText } from "../facts/elements.ts";
import type { Side } from "../sides.ts";
import { eachElement } from "../tree.ts";

export function jsonLdOf(side: Side | undefined): unknown[] {
  const scripts: string[] = [];
  if (side) eachElement(side.tree, (element) => scripts.push(jsonLdText(element)?.trim() ?? ""));
  return scripts.filter(Boolean).flatMap((text) => {
    try {
      return JSON.parse(text);
    } catch {
      return text;
    }
  });
}
