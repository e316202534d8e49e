import type { Side } from "../../html/side.ts";
import { eachElement } from "../../html/tree.ts";
import { jsonLdText } from "../facts/statements.ts";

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
