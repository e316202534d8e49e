import type { Page } from "../src/cache/page.ts";
import { typedUrlsIn } from "../src/cache/typed-urls.ts";
import { crawl } from "../src/crawler/crawl.ts";
import type { Progress } from "../src/crawler/frontier/breadth-first.ts";
import { startingPointsOf } from "../src/crawler/frontier/starting-points.ts";
import { type CrawlSettings, parseOptions } from "../src/crawler/options.ts";
import type { Skip } from "../src/crawler/policy/skip-reasons.ts";
import { placeOfCrawl } from "../src/crawler/storing/crawl-date.ts";
import { counted, figure } from "../src/wording.ts";
import type { CommonFlags } from "./common-options.ts";
import { INTERRUPTED, interruption, useOwnTempFolder } from "./interruption.ts";
import { crawlSummary, leftOutLines } from "./printing/crawl-summary.ts";
import { pageLine } from "./printing/page-line.ts";
import { print, printJson, showStatus, tell, warn } from "./printing/terminal.ts";
import { keepHeapSmall } from "./small-heap.ts";

/** Crawls with live progress, and ends with the answer. Returns false if it was interrupted. */
export async function runCrawl(
  typed: string[],
  { json, ...settings }: CommonFlags & CrawlSettings,
  list: string[] = [],
): Promise<boolean> {
  const urls = typedUrlsIn(typed.join("\n"));
  const { date } = placeOfCrawl(startingPointsOf(urls, list, parseOptions(settings)).named, settings);
  const signal = interruption();
  const pages: Page[] = [];
  const skips: Skip[] = [];
  useOwnTempFolder();
  // Each thread that parses has a heap of its own. Less room than this would cost a quarter of their speed.
  if (settings.queue) keepHeapSmall(50);

  function onSkip(skip: Skip): void {
    skips.push(skip);
    if (json) printJson(skip);
  }
  const onProgress = ({ done, waiting, depth, external }: Progress): void =>
    showStatus(
      external
        ? `Links to other sites: ${figure(external.done)} checked, ${figure(external.waiting)} waiting`
        : `${figure(done)} done, ${figure(waiting)} waiting, ${depth === null ? "from the sitemap" : `${counted(depth, "click")} deep`}`,
    );
  // Said at once, since the process may not live to close its browser in peace.
  signal.addEventListener("abort", () => {
    showStatus("");
    const without = settings.refresh ? " (without --refresh, it keeps what is stored)" : "";
    const resume = settings.again
      ? `the same command with --date ${date} in place of --again${without}`
      : `the same command again${without}; on a later day, add --date ${date}`;
    tell(`Interrupted. The finished pages are kept. To resume, run ${resume}.`);
    process.exitCode = INTERRUPTED;
  });

  try {
    showStatus("Starting…");
    const options = { ...settings, list, date, again: false, signal, onSkip, onProgress, onWarning: warn };
    for await (const page of crawl(urls, options)) {
      if (json) printJson(page);
      else pages.push(page);
      if (!json && !page.cached && page.status !== null) tell(pageLine(page));
    }
  } catch (error) {
    if (signal.aborted) return false;
    throw error;
  } finally {
    showStatus("");
  }
  if (!json) print(crawlSummary(pages, skips, settings, date).join("\n"));
  else if (skips.length > 0) tell(...leftOutLines(skips, settings).slice(1));
  return true;
}
