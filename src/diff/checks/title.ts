import type { PageCheck } from "./check.ts";
import { fieldChecks } from "./field-checks.ts";

export const title: PageCheck[] = fieldChecks({
  key: "title",
  name: "title",
  severity: { added: "warning", changed: "warning", removed: "warning" },
  why: "The title names the page in search results and link previews, and crawlers with and without JavaScript get different ones.",
  fix: "Send the final title in the source, and let no script touch it.",
});
