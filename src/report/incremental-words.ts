import { byDate } from "../cache/dates.ts";
import type { Page } from "../cache/page.ts";
import { groupedBy } from "../grouping.ts";
import { counted, figure } from "../wording.ts";

type Origin = Pick<Page, "carriedFrom" | "renderedBecause">;

/** How many pages an incremental crawl has carried over and rendered, and why. Undefined for any other crawl. */
export function incrementalWords(pages: Origin[]): { sentence: string; reasons: string[] } | undefined {
  const dates = pages.flatMap(({ carriedFrom }) => carriedFrom ?? []);
  const reasons = pages.flatMap(({ renderedBecause }) => renderedBecause ?? []);
  if (dates.length + reasons.length === 0) return undefined;
  const [oldest, ...later] = [...new Set(dates)].sort(byDate);
  const from = oldest ? ` from ${oldest}${later.length > 0 ? " or later" : ""}` : "";
  return {
    sentence: `${counted(dates.length, "URL was", "URLs were")} unchanged and carried over${from}, and ${counted(pages.length - dates.length, "was", "were")} rendered.`,
    reasons: [...groupedBy(reasons, String)]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([reason, { length }]) => `${figure(length)} because ${reason}`),
  };
}
