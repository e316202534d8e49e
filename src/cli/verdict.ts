import type { Page } from "../cache/page.ts";
import { type Gap, isDestination } from "../diff/gap.ts";
import { groupedBy } from "../grouping.ts";
import { counted, figure, firstOf } from "../wording.ts";
import { indented } from "./page-line.ts";

/** The answer, in a sentence on links and one on pages. */
export function verdict(gap: Gap, pages: Page[]): string[] {
  const { comparedPages, jsOnlyLinks, worstPages, jsOnlyPages } = gap;
  if (comparedPages === 0) return ["No page has both a source and a rendered DOM, so there is nothing to compare."];
  const compared = counted(comparedPages, "page");
  const links =
    jsOnlyLinks.length === 0
      ? `No link needs JavaScript, on ${compared}.`
      : `${counted(jsOnlyLinks.length, "link exists", "links exist")} only with JavaScript, on ${figure(worstPages.length)} of ${compared}.`;
  const destinations = counted(pages.filter(isDestination).length, "page");
  if (jsOnlyPages.length > 0)
    return [
      links,
      `${figure(jsOnlyPages.length)} of ${destinations} can be reached only with JavaScript, going by the links on these pages.`,
    ];
  return pages.some(({ depth }) => depth) && pages.length > 1
    ? [links, "None of the pages needs JavaScript to be reached."]
    : [links];
}

/** A heading and its lines after an empty one, or nothing if there are no lines. */
export const section = (heading: string, lines: string[]): string[] =>
  lines.length > 0 ? ["", heading, ...indented(lines)] : [];

/** What makes the answer less than whole. */
export function doubts(pages: Page[]): string[] {
  const failed = pages.filter(({ error }) => error);
  const causes = [...groupedBy(failed, ({ error }) => error?.code)].flatMap(([code, same]) => [
    `${code}: ${same[0]?.error?.message}`,
    ...indented(firstOf(same, 3, ({ url }) => url)),
  ]);
  const erring = pages.filter(({ status, error }) => !error && (status ?? 0) >= 400);
  const unfinished = pages.filter(({ settled, error }) => settled === "timeout" && !error);
  return [
    ...section(
      `${counted(failed.length, "page")} failed, and ${failed.length === 1 ? "is" : "are"} not counted above:`,
      causes,
    ),
    ...section(
      `${counted(erring.length, "page")} answered with an error status:`,
      firstOf(erring, 5, ({ status, url }) => `${status}  ${url}`),
    ),
    ...section(
      "Read before they were finished, so links may be missing (see --timeout and --wait-for):",
      firstOf(unfinished, 3, ({ url }) => url),
    ),
  ];
}
