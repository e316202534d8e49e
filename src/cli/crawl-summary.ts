import { join } from "node:path";
import { crawlFolder } from "../cache/layout.ts";
import type { Page } from "../cache/page.ts";
import { placeOf } from "../cache/place.ts";
import { domainOf } from "../cache/url.ts";
import type { Skip, SkipReason } from "../crawler/frontier.ts";
import { type CrawlSettings, DEFAULTS } from "../crawler/options.ts";
import { openCache } from "../diff/open-cache.ts";
import { isDestination } from "../diff/site.ts";
import { groupedBy } from "../grouping.ts";
import { LIMITS } from "../limits.ts";
import { verdict } from "../report/verdict.ts";
import { counted, figure, firstOf } from "../wording.ts";
import { nextCommand } from "./command.ts";
import { indented } from "./page-line.ts";
import { doubts, scriptSection, section } from "./sections.ts";

export function crawlSummary(pages: Page[], skips: Skip[], settings: CrawlSettings, date: string): string[] {
  if (pages.length === 0) return ["No page was crawled.", ...leftOutLines(skips, settings)];
  const cache = openCache({ ...settings, date });
  const gap = cache.gap(pages);
  cache.close();

  const place = { ...placeOf(settings), date };
  const [domain, ...others] = new Set(
    (pages.some(isDestination) ? pages.filter(isDestination) : pages).map(({ url }) => domainOf(url)),
  );
  const target = domain && others.length === 0 ? [domain] : [];
  const reused = pages.filter(({ cached }) => cached).length;
  return [
    "",
    ...Object.values(verdict(gap, pages)),
    ...section("Pages reached only with JavaScript:", firstOf(gap.jsOnlyPages, 5, String)),
    ...section(
      "Pages with the most JavaScript-only links:",
      gap.worstPages.slice(0, 5).map(({ url, jsOnly }) => `${figure(jsOnly).padStart(5)}  ${url}`),
    ),
    ...scriptSection(gap),
    ...doubts(pages),
    ...leftOutLines(skips, settings),
    "",
    `${counted(pages.length, "URL is", "URLs are")} stored in ${target[0] ? crawlFolder(place, target[0]) : join(place.root, place.app)}`,
    ...(reused > 0
      ? [`${figure(reused)} of them ${reused === 1 ? "was" : "were"} there already; --refresh fetches them again.`]
      : []),
    `Next: ${nextCommand(["diff", ...target], settings)}`,
    `      ${nextCommand(["audit", ...target], settings)}`,
  ];
}

export function leftOutLines(
  skips: Skip[],
  { depth = DEFAULTS.depth, maxPages = DEFAULTS.maxPages }: CrawlSettings,
): string[] {
  const why: Record<SkipReason, string> = {
    "max-pages": `past the limit of ${counted(maxPages, "page")}. Raise --max-pages to go on`,
    depth: `more than ${counted(depth, "click")} away. Raise --depth to go on`,
    "behind-sitemap": "linked only from pages that come from a sitemap, whose links are not followed",
    robots: "disallowed by robots.txt. On your own site, use --ignore-robots",
    "robots-unavailable": "on a host whose robots.txt answers with an error, which means stay away. Try later",
    "host-busy": "on a host that kept saying it is busy. Run the same command later",
    trap: "in what looks like a spider trap. If they are real pages, raise --trap-limit",
    logout: "that would end the session",
    "url-too-long": `longer than the limit of ${figure(LIMITS.urlLength)} characters`,
    excluded: "matched by --exclude",
    "not-included": "not matched by --include",
    "out-of-scope": "on other hosts",
  };
  const groups = groupedBy(skips, ({ skipped }) => skipped);
  const lines = Object.entries(why).flatMap(([reason, words]) => {
    const same = groups.get(reason as SkipReason) ?? [];
    const examples = /^(?:robots|trap|logout)/.test(reason)
      ? [...new Set(same.map(({ detail, url }) => detail ?? url))]
      : [];
    return same.length > 0
      ? [`${counted(same.length, "URL")} ${words}.`, ...indented(firstOf(examples, 3, String))]
      : [];
  });
  return section("Left out:", lines);
}
