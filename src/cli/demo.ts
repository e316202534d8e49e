import type { Command } from "commander";
import { type CommonFlags, command } from "./command.ts";
import { tell } from "./terminal.ts";

export const demo: Command = command("demo", "crawl a small bundled shop, with no network")
  .option("--browser <path>", "the Chromium, Chrome or Edge to use (default: found by itself)")
  .action(async (flags: CommonFlags & { browser?: string }) => {
    const [{ serveDemo }, { runCrawl }] = await Promise.all([
      import("../crawler/demo-site.ts"),
      import("./run-crawl.ts"),
    ]);
    const site = await serveDemo();
    try {
      tell(`Crawling a made-up tea shop at ${site.url}`);
      await runCrawl([site.url], { ...flags, depth: 5, sitemap: true, refresh: true });
    } finally {
      site.close();
    }
  });
