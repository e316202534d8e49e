import { earlyHeadEnd } from "../facts/head-end.ts";
import { OUTSIDE_HEAD } from "../facts/statements.ts";
import type { PageCheck } from "./check.ts";
import { fieldChecks } from "./field-checks.ts";
import { strays } from "./outside-head.ts";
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
    reworded(change, { source, rendered, dom }) {
      if (change === "added")
        return missingFrom(strays(source, "canonical"), rendered.fields.canonical).length > 0 ? undefined : null;
      const [, url, flaw] = rendered.flawed.find(([kind]) => kind === "canonical") ?? [];
      if (change !== "removed" || !flaw) return undefined;
      if (flaw !== OUTSIDE_HEAD)
        return `JavaScript gives the canonical ${url} a ${flaw} attribute, with which Google ignores it.`;
      const culprit = earlyHeadEnd(dom);
      return culprit
        ? `JavaScript puts ${culprit} in the <head>, which ends it before the canonical ${url}.`
        : `JavaScript moves the canonical ${url} out of the <head>, where alone Google reads it.`;
    },
  }),
  {
    id: "canonical-ignored",
    severity: "warning",
    title: "The canonical has an attribute with which Google ignores it",
    why: "Google takes a canonical with hreflang, lang, media or type for a link to another version, so the page has none.",
    fix: "Leave only rel and href on the canonical. Name other versions with rel=alternate.",
    onPage({ source, rendered }) {
      if (source.inHead.has("canonical") || rendered.inHead.has("canonical")) return [];
      const [, url = "", cause] =
        rendered.flawed.find(([kind, , flaw]) => kind === "canonical" && flaw !== OUTSIDE_HEAD) ?? [];
      const message = `The only canonical, ${url}, has a ${cause} attribute.`;
      return cause ? [{ cause, message, source: null, rendered: url }] : [];
    },
  },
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
