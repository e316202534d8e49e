import { isDestination, isMissing, type Page } from "../../cache/page.ts";
import type { Analysis } from "../../diff/analysis.ts";
import type { Value } from "../../diff/checks/check.ts";
import type { Fields } from "../../diff/facts/facts.ts";
import type { Site } from "../site.ts";
import type { Change } from "./change.ts";
import { steady, steadyUrl } from "./volatile-values.ts";

const FIELDS: Record<string, keyof Fields> = {
  title: "title",
  description: "description",
  h1: "h1",
  canonical: "canonical",
  noindex: "noindex",
  nofollow: "nofollow",
  hreflang: "hreflang",
  "structured-data": "structuredData",
  "social-tags": "socialTags",
};

type Dated = { site: Site; page: Page };

/** What differs between two captures of one URL. */
export function pageChanges(from: Dated, to: Dated): Change[] {
  const [was, is] = [from.page, to.page];
  const { url } = is;
  const changes: Change[] = [];
  if (was.status !== is.status) changes.push({ url, change: "status", before: was.status, after: is.status });
  if (isDestination(was) && isMissing(is)) changes.push({ url, change: "gone", before: was.status, after: is.status });
  const [led, leads] = [redirectOf(was), redirectOf(is)];
  if (steadyUrl(led ?? "") !== steadyUrl(leads ?? ""))
    changes.push({ url, change: "redirect", before: led, after: leads });
  const [before, after] = [from, to].map(({ site, page }) =>
    isDestination(page) ? site.analysis(page, "fields") : undefined,
  );
  if (!before || !after) return changes;

  for (const [change, key] of Object.entries(FIELDS)) {
    const [side, other] = (["rendered", "source"] as const).filter(
      (name) => spelled(before[name][key]) !== spelled(after[name][key]),
    );
    if (side)
      changes.push({
        url,
        change,
        before: single(before[side][key]),
        after: single(after[side][key]),
        ...(!other && { side }),
      });
  }
  return [...changes, ...linkChanges(url, from.site.analysis(was, "urls"), to.site.analysis(is, "urls"))];
}

function redirectOf({ movesTo, redirectsTo = movesTo, redirectKind = "js" }: Page): string | null {
  return redirectsTo ? `${redirectsTo}${redirectKind === "http" ? "" : ` (${redirectKind})`}` : null;
}

const spelled = (value: Value): string =>
  [value]
    .flat()
    .map((item) => steady(String(item)))
    .sort()
    .join("\n");
const single = (value: Value): Value => (Array.isArray(value) && value.length < 2 ? (value[0] ?? null) : value);

function linkChanges(url: string, was: Analysis["urls"], is: Analysis["urls"]): Change[] {
  const keyed = (urls: string[]): Map<string, string> => new Map(urls.map((link) => [steadyUrl(link), link]));
  const [before, after] = [keyed([...was.source, ...was.jsOnly]), keyed([...is.source, ...is.jsOnly])];
  const [jsBefore, jsAfter] = [keyed(was.jsOnly), keyed(is.jsOnly)];
  const among = (links: Map<string, string>, wanted: (key: string) => boolean): string[] =>
    [...links].flatMap(([key, link]) => (wanted(key) ? link : []));
  const changes: Change[] = [
    { url, change: "links-added", before: null, after: among(after, (key) => !before.has(key)) },
    { url, change: "links-removed", before: among(before, (key) => !after.has(key)), after: null },
    {
      url,
      change: "links-now-need-js",
      before: null,
      after: among(jsAfter, (key) => before.has(key) && !jsBefore.has(key)),
    },
    {
      url,
      change: "links-now-in-source",
      before: null,
      after: among(jsBefore, (key) => after.has(key) && !jsAfter.has(key)),
    },
  ];
  return changes.filter((change) => [change.before ?? change.after].flat().length > 0);
}
