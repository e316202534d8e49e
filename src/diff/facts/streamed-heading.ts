import { textOf } from "../../html/links.ts";
import { attribute, closest, holds } from "../../html/tree.ts";
import type { Comparison } from "../checks/check.ts";

/** Whether the source sends the real heading hidden, for a script to show in place of a placeholder's. */
export function hasStreamedHeading({ source, rendered }: Comparison): boolean {
  const isSentHidden = (heading: string): boolean =>
    holds(
      source.side.tree,
      (element) =>
        element.tagName === "h1" &&
        textOf(element, true) === heading &&
        closest(element, (at) => attribute(at, "hidden") !== undefined) !== undefined,
    );
  const { h1 } = rendered.fields;
  return h1.length > 0 && source.fields.h1.length > h1.length && h1.every(isSentHidden);
}
