import { join } from "node:path";
import type { Command } from "commander";
import { domainOf } from "../../src/cache/url.ts";
import { type CommonFlags, command } from "../common-options.ts";
import { print, tell } from "../printing/terminal.ts";

export const demo: Command = command("demo", "crawl a small bundled shop, with no network")
  .option("--browser <name|path>", "as for crawl")
  .action(async (flags: CommonFlags & { browser?: string }) => {
    const [{ demoSettings, serveDemo }, { placeOfCrawl }, { runCrawl }] = await Promise.all([
      import("../../src/crawler/setup/demo-site.ts"),
      import("../../src/crawler/storing/crawl-date.ts"),
      import("../run-crawl.ts"),
    ]);
    const site = await serveDemo();
    try {
      tell(`Crawling a made-up tea shop at ${site.url}`);
      if (!(await runCrawl([site.url], { ...flags, ...demoSettings(flags.browser), refresh: true }))) return;
      const { report } = await import("../../src/report/html/report.ts");
      const place = placeOfCrawl([new URL(site.url)], flags);
      const file = await report(domainOf(site.url), {
        ...flags,
        date: place.date,
        out: join(place.root, "demo-report.html"),
      });
      (flags.json ? tell : print)("", `Open the report: ${file}`);
    } finally {
      site.close();
    }
  });
