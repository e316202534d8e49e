import type { Command } from "commander";
import type { WorkOptions } from "../../src/crawler/renderers/queue/work.ts";
import { type CommonFlags, command, numeric } from "../common-options.ts";
import { INTERRUPTED, interruption, useOwnTempFolder } from "../interruption.ts";
import { pageLine } from "../printing/page-line.ts";
import { printJson, tell, warn } from "../printing/terminal.ts";

/** Time enough to finish the pages in hand, or to hand them back. */
const GRACE = 8000;

export const worker: Command = command("worker", "render pages for crawls on other machines")
  .requiredOption("--queue <redis-url>", "the Redis that the crawl is given too, such as redis://host:6379")
  .option("--concurrency <n>", "pages at a time (default: one for each core, from 4 to 8)", numeric)
  .option("--stall-after <seconds>", "silence after which its pages go to another worker (default: 10)", numeric)
  .option("--browser <path>", "the Chromium, Chrome or Edge to use (default: found by itself)")
  .option("--headed", "show the browser's window")
  .action(async (flags: CommonFlags & WorkOptions & { queue: string }) => {
    const { queue, json, concurrency, stallAfter, browser, headed } = flags;
    const signal = interruption(GRACE);
    signal.addEventListener("abort", () => {
      tell("Leaving. The pages in hand are finished, or go to another worker.");
      process.exitCode = INTERRUPTED;
    });
    useOwnTempFolder();
    const { work } = await import("../../src/crawler/renderers/queue/work.ts");
    await work(queue, {
      ...{ concurrency, stallAfter, browser, headed, signal },
      onWarning: warn,
      onReady: () => tell("Ready, and waiting for a crawl with the same --queue. Ctrl-C stops it."),
      onPage: (page) => (json ? printJson(page) : tell(pageLine(page))),
    });
  });
