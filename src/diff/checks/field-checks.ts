import { blamed } from "../causes/origin-words.ts";
import type { ComparedSide, Comparison, PageCheck, Severity } from "./check.ts";
import { missingFrom, quoted, some } from "./phrases.ts";

type Change = "added" | "changed" | "removed";

interface Field {
  key: "title" | "description" | "h1" | "canonical";
  /** As in "JavaScript adds the …". */
  name: string;
  severity: Record<Change, Severity>;
  why: string;
  fix: string;
  /** A better sentence for this change, where there is one. Null if another check reports it. */
  reworded?(change: Change, page: Comparison): string | null | undefined;
}

const VERBS: Record<Change, string> = { added: "adds", changed: "changes", removed: "removes" };

/** The three checks of a field that a page should have once. */
export function fieldChecks({ key, name, severity, why, fix, reworded }: Field): PageCheck[] {
  const valuesOf = ({ fields, titles, descriptions }: ComparedSide): string[] =>
    key === "title" ? titles : key === "description" ? descriptions : fields[key];
  const takesFirst = key === "title" || key === "description";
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
      const [come, gone] = [missingFrom(a, b), missingFrom(b, a)];
      if (come.length === 0 && (gone.length === 0 || (takesFirst && a[0] === b[0]))) return [];
      if (change !== (before.length === 0 ? "added" : after.length === 0 ? "removed" : "changed")) return [];
      const what = change === "changed" ? `from ${shown(before)} to ${shown(after)}` : shown([...before, ...after]);
      const conflict = key === "canonical" && after.length > 1 ? ", which conflict" : "";
      const usual =
        change === "changed" && gone.length === 0
          ? `JavaScript adds a second ${name}, ${shown(missingFrom(before, after))}, beside ${shown(before)}${conflict}.`
          : `JavaScript ${VERBS[change]} the ${name} ${what}${conflict}.`;
      const better = reworded?.(change, page);
      if (better === null) return [];
      const message = better ?? usual;
      return [
        {
          ...(key === "h1" ? { message } : blamed(page.metadata, key, message)),
          source: single(before),
          rendered: single(after),
        },
      ];
    },
  }));
}
