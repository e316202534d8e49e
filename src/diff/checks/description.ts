import type { PageCheck } from "./check.ts";
import { fieldChecks } from "./field-checks.ts";

export const description: PageCheck[] = fieldChecks({
  key: "description",
  name: "meta description",
  severity: { added: "warning", changed: "warning", removed: "warning" },
  why: "The description is offered as the page's snippet, and crawlers with and without JavaScript get different ones.",
  fix: "Send the final description in the source.",
});
