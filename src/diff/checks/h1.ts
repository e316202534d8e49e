import { hasStreamedHeading } from "../facts/streamed-heading.ts";
import type { PageCheck } from "./check.ts";
import { fieldChecks } from "./field-checks.ts";

export const h1: PageCheck[] = fieldChecks({
  key: "h1",
  name: "main heading",
  severity: { added: "warning", changed: "warning", removed: "warning" },
  why: "The <h1> says what the page is about, and crawlers with and without JavaScript get different answers.",
  fix: "Send the final <h1> in the source.",
  reworded: (_, page) => (hasStreamedHeading(page) ? null : undefined),
});
