import { join } from "node:path";
import { openCache } from "../../src/audit/open-cache.ts";
import { crawlFolder } from "../../src/cache/layout.ts";
import { isDestination, type Page } from "../../src/cache/page.ts";
import { placeOf } from "../../src/cache/place.ts";
import { domainOf } from "../../src/cache/url.ts";
import type { CrawlSettings } from "../../src/crawler/options.ts";
import type { Skip } from "../../src/crawler/policy/skip-reasons.ts";
import { leftOut } from "../../src/report/left-out.ts";
import { verdict } from "../../src/report/verdict.ts";
import { counted, figure, firstOf } from "../../src/wording.ts";
import { nextCommand } from "../common-options.ts";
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
    ...doubts(pages, gap),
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

export function leftOutLines(skips: Skip[], settings: CrawlSettings): string[] {
  const lines = leftOut(skips, settings).flatMap(({ what, advice, examples }) => [
    `${what}.${advice ? ` ${advice}.` : ""}`,
    ...indented(firstOf(examples, 3, String)),
  ]);
  return section("Left out:", lines);
}
