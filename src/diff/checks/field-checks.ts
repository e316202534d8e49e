import type { Comparison, PageCheck, Severity } from "./check.ts";
import { missingFrom, quoted, some } from "./phrases.ts";

type Change = "added" | "changed" | "removed";

interface Field {
  key: "title" | "description" | "h1" | "canonical";
  /** As in "JavaScript adds the …". */
  name: string;
  severity: Record<Change, Severity>;
  why: string;
  fix: string;
}

const VERBS: Record<Change, string> = { added: "adds", changed: "changes", removed: "removes" };

/** The three checks of a field that a page should have once. */
export function fieldChecks({ key, name, severity, why, fix }: Field): PageCheck[] {
  const valuesOf = (side: Comparison["source"]): string[] => [side.fields[key] ?? []].flat();
  const shown = (values: string[]): string => some(key === "canonical" ? values : values.map(quoted));
  // Where words are wrapped in other tags, the spaces between them come and go.
  const squeezed = (values: string[]): string[] =>
    values.map((value) => value.replace(/[\s\u00ad\u200b]/g, "").normalize());
  const single = (values: string[]): string | string[] | null => (values.length > 1 ? values : (values[0] ?? null));

  return (["added", "changed", "removed"] as const).map((change) => ({
    ...{
      id: `${key}-${change}`,
      severity: severity[change],
      title: `JavaScript ${VERBS[change]} the ${name}`,
      why,
      fix,
    },
    judges: change === "added" ? "additions" : undefined,
    onPage(page) {
      const [before, after] = [valuesOf(page.source), valuesOf(page.rendered)];
      const [a, b] = [squeezed(before), squeezed(after)];
      if (missingFrom(a, b).length + missingFrom(b, a).length === 0) return [];
      if (change !== (before.length === 0 ? "added" : after.length === 0 ? "removed" : "changed")) return [];
      const what = change === "changed" ? `from ${shown(before)} to ${shown(after)}` : shown([...before, ...after]);
      const conflict = key === "canonical" && after.length > 1 ? ", which conflict" : "";
      return [
        {
          message: `JavaScript ${VERBS[change]} the ${name} ${what}${conflict}.`,
          source: single(before),
          rendered: single(after),
        },
      ];
    },
  }));
}
