import type { ClickDepths, Step } from "../audit/graph/click-depths.ts";
import { notReached } from "../audit/graph/reach.ts";
import { originWords } from "../diff/causes/origin-words.ts";
import { counted, figure } from "../wording.ts";

const DEEPEST_ROW = 12;

/** The histogram's rows with their names, the deepest ones as one. */
export function depthRows({ histogram }: ClickDepths): { name: string; source: number; rendered: number }[] {
  const rows = new Map<string, { name: string; source: number; rendered: number }>();
  for (const { depth, source, rendered } of histogram) {
    const name =
      depth === null
        ? "Not reached"
        : depth >= DEEPEST_ROW
          ? `${DEEPEST_ROW} or more`
          : depth === 0
            ? "Start"
            : counted(depth, "click");
    const row = rows.get(name);
    rows.set(name, { name, source: source + (row?.source ?? 0), rendered: rendered + (row?.rendered ?? 0) });
  }
  return [...rows.values()];
}

/** What "not reached" means in this crawl, if any page is. */
export function depthCaveat({ pages, histogram, knownWithin }: ClickDepths): string | undefined {
  const row = histogram.find(({ depth }) => depth === null);
  if (!row) return undefined;
  const sides = (["source", "rendered"] as const).filter((side) => row[side] > 0);
  const meanings = sides.map(
    (side) =>
      `${side === "source" ? "without" : "with"} JavaScript, ${counted(row[side], "page is", "pages are")} ${notReached(knownWithin[side])}`,
  );
  const hidden = pages.filter(({ needsJs }) => needsJs).length;
  const others =
    hidden > 0 && row.source > hidden
      ? ` Of the ${figure(row.source)}, JavaScript leads to ${figure(hidden)}, and no link that a crawler sees leads to the rest.`
      : "";
  const isCut = sides.some((side) => knownWithin[side] !== null);
  return `${meanings.join("; ").replace(/^w/, "W")}.${others}${isCut ? " The crawl did not cover every page, so a longer way may exist." : ""}`;
}

export const STEP_WORDS: Record<Step["by"], string> = {
  seed: "",
  link: "",
  redirect: "redirect",
  "js-redirect": "redirect by script",
  frame: "frame",
  "js-frame": "frame added by script",
  "js-link": "JS-only link",
};

export function pathHeading({ pages, knownWithin }: ClickDepths, side: "source" | "rendered"): string {
  const depth = pages.at(-1)?.[`${side}Depth`] ?? null;
  return `${side === "source" ? "Without" : "With"} JavaScript: ${depth === null ? notReached(knownWithin[side]) : counted(depth, "click")}`;
}

export function pathLines(depths: ClickDepths): string[] {
  const stepLine = ({ url, by, ...origin }: Step, i: number, path: Step[]): string => {
    const how = `${STEP_WORDS[by]} ${originWords(origin, path[i - 1]?.url ?? url)}`.trim();
    return `  ${by === "seed" ? " " : "→"} ${url}${how && `  (${how})`}`;
  };
  return (["source", "rendered"] as const).flatMap((side) => [
    pathHeading(depths, side),
    ...(depths.paths?.[side].map(stepLine) ?? []),
  ]);
}
