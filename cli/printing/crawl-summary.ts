import { join } from "node:path";
import { auditOf } from "../../src/audit/audit.ts";
import { barringsOf } from "../../src/audit/bots/barrings.ts";
import { withCacheReader } from "../../src/audit/cache-reader/open.ts";
import { externalSentences } from "../../src/audit/external-links.ts";
import { bareGapOf } from "../../src/audit/gap.ts";
import { visitorGaps } from "../../src/audit/unchecked.ts";
import { turnOf } from "../../src/cache/dates.ts";
import { crawlFolder } from "../../src/cache/layout.ts";
import { isDestination, type Page } from "../../src/cache/page.ts";
import { placeOf } from "../../src/cache/place.ts";
import { domainOf } from "../../src/cache/url.ts";
import type { CrawlSettings } from "../../src/crawler/options.ts";
import type { Skip } from "../../src/crawler/policy/skip-reasons.ts";
import { incrementalWords } from "../../src/report/incremental-words.ts";
import { leftOut } from "../../src/report/left-out.ts";
import { counted, figure, firstOf } from "../../src/wording.ts";
import { nextCommand } from "../common-options.ts";
import { project } from "../project-config.ts";
import { keepHeapSmall } from "../small-heap.ts";
import { firstScreen } from "./first-screen.ts";
import { indented } from "./page-line.ts";
import { doubts, section } from "./sections.ts";
import { oneLine } from "./terminal.ts";

export function crawlSummary(pages: Page[], skips: Skip[], settings: CrawlSettings, date: string): string[] {
  keepHeapSmall();
  if (pages.length === 0) return ["No page was crawled.", ...leftOutLines(skips, settings)];
  const { gap, audit, unseen, barrings, external } = withCacheReader(
    { ...settings, date, config: project.file },
    (reader) => {
      const site = reader.siteAround(pages);
      return {
        gap: bareGapOf(site),
        audit: auditOf(site),
        unseen: visitorGaps(site),
        barrings: barringsOf(site),
        external: externalSentences(site),
      };
    },
  );

  const place = { ...placeOf(settings), date };
  const [domain, ...others] = new Set(
    (pages.some(isDestination) ? pages.filter(isDestination) : pages).map(({ url }) => domainOf(url)),
  );
  const target = domain && others.length === 0 ? [domain] : [];
  const read = { ...settings, date: settings.date && date };
  const reused = pages.filter(({ cached }) => cached).length;
  const incremental = incrementalWords(pages.filter(({ cached }) => !cached));
  return [
    "",
    ...firstScreen(gap, audit, pages),
    ...section("Pages reached only with JavaScript:", firstOf(gap.jsOnlyPages, 5, String)),
    ...section("Pages behind links that only a person finds:", firstOf(gap.afterInteractionPages, 5, String)),
    ...section(
      "Search and AI crawlers:",
      firstOf(barrings, 3, ({ sentence }) => sentence()),
    ),
    ...(settings.external ? ["", ...(external.length > 0 ? external : ["No page links to another site."])] : []),
    ...doubts(pages, gap),
    ...unseen.flatMap((sentence) => ["", oneLine(sentence)]),
    ...leftOutLines(skips, settings),
    "",
    `${counted(pages.length, "URL is", "URLs are")} stored in ${target[0] ? crawlFolder(place, target[0]) : join(place.root, place.app)}`,
    ...(reused > 0
      ? [
          `${figure(reused)} of them ${reused === 1 ? "was" : "were"} there already; --refresh fetches them again, and --again does so in a further crawl.`,
        ]
      : []),
    ...(incremental ? [incremental.sentence, ...indented(firstOf(incremental.reasons, 3, oneLine))] : []),
    `Next: ${nextCommand(["audit", ...target], read)}`,
    ...[settings.render === false ? "graph" : "diff", turnOf(date) > 1 && target[0] ? "changes" : "bots"].map(
      (name) => `      ${nextCommand([name, ...target], read)}`,
    ),
  ];
}

export function leftOutLines(skips: Skip[], settings: CrawlSettings): string[] {
  const lines = leftOut(skips, settings).flatMap(({ what, advice, examples }) => [
    `${what}.${advice ? ` ${advice}.` : ""}`,
    ...indented(firstOf(examples, 3, String)),
  ]);
  return section("Left out:", lines);
}
