import { textOf } from "../../html/links.ts";
import { attribute, closest, holds } from "../../html/tree.ts";
import type { PageCheck } from "./check.ts";
import { fieldChecks } from "./field-checks.ts";

export const h1: PageCheck[] = fieldChecks({
  key: "h1",
  name: "main heading",
  severity: { added: "warning", changed: "warning", removed: "warning" },
  why: "The <h1> says what the page is about, and crawlers with and without JavaScript get different answers.",
  fix: "Send the final <h1> in the source.",
  // A streamed page sends its real heading hidden, and a script shows it in place of a placeholder's.
  reworded(change, { source, rendered }) {
    const isStreamed = (heading: string): boolean =>
      holds(
        source.side.tree,
        (element) =>
          element.tagName === "h1" &&
          textOf(element, true) === heading &&
          !!closest(element, (at) => attribute(at, "hidden") !== undefined),
      );
    return change === "changed" && rendered.fields.h1.every(isStreamed) ? null : undefined;
  },
});
