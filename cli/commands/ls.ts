import type { Command } from "commander";
import type { CacheReader } from "../../src/audit/cache-reader/cache-reader.ts";
import { domainOf } from "../../src/cache/url.ts";
import { groupedBy } from "../../src/grouping.ts";
import { counted } from "../../src/wording.ts";
import { type CommonFlags, command, TARGET } from "../common-options.ts";
import { pageLine } from "../printing/page-line.ts";
import { print, printJson, warn } from "../printing/terminal.ts";

export const ls: Command = command("ls", "list the stored pages")
  .argument("[target]", TARGET)
  .action(async (target: string | undefined, flags: CommonFlags) => {
    const { readIndexFirst } = await import("../../src/audit/cache-reader/index-first.ts");
    const options = { ...flags, onWarning: warn };
    if (flags.json) (await readIndexFirst(options, (cache) => cache.existing(target))).forEach(printJson);
    else print((await readIndexFirst(options, (cache) => listing(cache, target))).join("\n"));
  });

function listing(cache: CacheReader, target: string | undefined): string[] {
  return [...groupedBy(cache.existing(target), ({ url }) => domainOf(url))].flatMap(([domain, own]) => {
    const dates = cache.dates(domain);
    const date = dates.find((name) => own[0]?.folder.split(/[/\\]/).includes(name));
    const others = dates.filter((other) => other !== date);
    return [
      `${domain}, ${date}: ${counted(own.length, "page")}${others.length > 0 ? ` (other dates: ${others.join(", ")})` : ""}`,
      "  clicks  status and URL",
      ...own.map(
        (page) =>
          `  ${String(page.depth ?? "–").padStart(6)}  ${pageLine(page)}${page.depth === null ? "  (from a sitemap)" : page.listed ? "  (from a list)" : ""}`,
      ),
    ];
  });
}
