import type { Gap } from "../../src/audit/gap.ts";
import type { Page } from "../../src/cache/page.ts";
import { abridged } from "../../src/cache/url.ts";
import { some } from "../../src/diff/checks/phrases.ts";
import { INLINE_SCRIPT } from "../../src/diff/script-name.ts";
import { groupedBy } from "../../src/grouping.ts";
import { counted, firstOf } from "../../src/wording.ts";
import { indented } from "./page-line.ts";

/** A heading and its lines after an empty one, or nothing if there are no lines. */
export const section = (heading: string, lines: string[]): string[] =>
  lines.length > 0 ? ["", heading, ...indented(lines)] : [];

/** What makes the answer less than whole. */
export function doubts(pages: Page[], { partlySeen }: Gap): string[] {
  const failed = pages.filter(({ error }) => error);
  const causes = [...groupedBy(failed, ({ error }) => error?.code)].flatMap(([code, same]) => [
    `${code}: ${same[0]?.error?.message}`,
    ...indented(firstOf(same, 3, ({ url }) => url)),
  ]);
  const erring = pages.filter(({ status, error }) => !error && (status ?? 0) >= 400);
  const unfinished = pages.filter((page) => page.unfinished);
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
      "Still loading, or about to reload, when they were read. Links may be missing (try --refresh with a longer --timeout):",
      firstOf(
        unfinished,
        3,
        ({ url, pending }) => `${url}${pending ? `  waiting for ${some(pending.map(abridged), 1)}` : ""}`,
      ),
    ),
    ...section(
      "A script failed, or the data for one did. Links may be missing:",
      firstOf(
        partlySeen.filter((page) => page.failed),
        3,
        (page) => `${page.url}  ${page.failed === page.url ? INLINE_SCRIPT : abridged(page.failed ?? "")}`,
      ),
    ),
  ];
}
