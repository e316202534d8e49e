import { isDestination, isMissing, type Page } from "../../cache/page.ts";
import type { Analysis } from "../../diff/analysis.ts";
import type { Value } from "../../diff/checks/check.ts";
import type { Fields } from "../../diff/facts/facts.ts";
import type { Change } from "./change.ts";
import type { Pairing } from "./pairing.ts";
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

/** So many more or fewer, and by such a share, is another text, and no new line in a list. */
const WORDS = { least: 50, share: 1 / 3 };

/** What differs between two captures of one page. Where one has no DOM, only their sources are compared. */
export function pageChanges(was: Page, is: Page, { from, to, hostless }: Pairing): Change[] {
  const { url } = is;
  const isRendered = !was.unrendered && !is.unrendered;
  const changes: Change[] = [];
  const fails = (was.status ?? 0) < 400 && (is.status ?? 0) >= 400;
  if (was.status !== is.status)
    changes.push({ url, change: "status", before: was.status, after: is.status, ...(fails && { severity: "error" }) });
  if (isDestination(was) && isMissing(is)) changes.push({ url, change: "gone", before: was.status, after: is.status });
  const [led = null, leads = null] = [was, is]
    .map(redirectOf)
    .map((way) => (isRendered || !way?.endsWith("(js)") ? way : null));
  if (steadyUrl(hostless(led ?? "")) !== steadyUrl(hostless(leads ?? "")))
    changes.push({ url, change: "redirect", before: led, after: leads });
  const before = isDestination(was) ? from.site.analysis(was, "fields") : undefined;
  const after = isDestination(is) ? to.site.analysis(is, "fields") : undefined;
  if (!before || !after) return changes;

  const sides = (["rendered", "source"] as const).flatMap((side) => {
    const [old, now] = [before[side], after[side]];
    return old && now ? { side, old, now } : [];
  });
  for (const [change, key] of Object.entries(FIELDS)) {
    const [first, other] = sides.filter(({ old, now }) => spelled(old[key], hostless) !== spelled(now[key], hostless));
    if (first)
      changes.push({
        url,
        change,
        before: single(first.old[key]),
        after: single(first.now[key]),
        ...(!other && { side: first.side }),
      });
  }
  const [last] = sides;
  const [fewer = 0, more = 0] = [last?.old.words ?? 0, last?.now.words ?? 0].sort((a, b) => a - b);
  if (last && more - fewer >= Math.max(WORDS.least, more * WORDS.share))
    changes.push({ url, change: "words", before: last.old.words, after: last.now.words });

  const [old, now] = [from.site.analysis(was, "urls"), to.site.analysis(is, "urls")];
  const compared = (urls: Analysis["urls"]): Analysis["urls"] => (isRendered ? urls : { ...urls, jsOnly: [] });
  return [...changes, ...linkChanges(url, compared(old), compared(now), hostless)];
}

function redirectOf({ movesTo, redirectsTo = movesTo, redirectKind = "js" }: Page): string | null {
  return redirectsTo ? `${redirectsTo}${redirectKind === "http" ? "" : ` (${redirectKind})`}` : null;
}

const spelled = (value: Value, hostless: Pairing["hostless"]): string =>
  [value]
    .flat()
    .map((item) => steady(hostless(String(item))))
    .sort()
    .join("\n");
const single = (value: Value): Value => (Array.isArray(value) && value.length < 2 ? (value[0] ?? null) : value);

function linkChanges(
  url: string,
  was: Analysis["urls"],
  is: Analysis["urls"],
  hostless: Pairing["hostless"],
): Change[] {
  if ((["source", "jsOnly"] as const).every((side) => was[side].join(" ") === is[side].join(" "))) return [];
  const keyed = (urls: string[]): Map<string, string> => new Map(urls.map((link) => [steadyUrl(hostless(link)), link]));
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
      severity: "warning",
      before: null,
      after: among(jsAfter, (key) => before.has(key) && !jsBefore.has(key)),
    },
    {
      url,
      change: "links-now-in-source",
      before: null,
      after: among(after, (key) => jsBefore.has(key) && !jsAfter.has(key)),
    },
  ];
  return changes.filter((change) => [change.before ?? change.after].flat().length > 0);
}
