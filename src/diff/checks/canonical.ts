import type { PageCheck } from "./check.ts";
import { fieldChecks } from "./field-checks.ts";
import { missingFrom, some } from "./phrases.ts";

const why =
  "The canonical says which URL should stand for the page. Given two answers, a search engine may take either, or neither.";
const fix = "Name one canonical URL, in the source or in the Link header, and let no script change it.";

export const canonical: PageCheck[] = [
  ...fieldChecks({
    key: "canonical",
    name: "canonical URL",
    severity: { added: "warning", changed: "error", removed: "warning" },
    why,
    fix,
  }),
  {
    id: "canonical-conflict",
    severity: "warning",
    title: "The server names several canonical URLs",
    why,
    fix,
    // A conflict that a script causes or alters is `canonical-changed`.
    onPage({ source: { fields: before }, rendered: { fields: after } }) {
      if (before.canonical.length < 2 || missingFrom(after.canonical, before.canonical).length > 0) return [];
      return [
        {
          message: `The canonical URLs ${some(before.canonical)} conflict.`,
          source: before.canonical,
          rendered: after.canonical,
        },
      ];
    },
  },
];
