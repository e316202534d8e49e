import type { Command } from "commander";
import { domainOf } from "../cache/url.ts";
import { groupedBy } from "../grouping.ts";
import { counted } from "../wording.ts";
import { type CommonFlags, command, TARGET } from "./command.ts";
import { pageLine } from "./page-line.ts";
import { print, printJson, warn } from "./terminal.ts";

export const ls: Command = command("ls", "list the stored pages")
  .argument("[target]", TARGET)
  .action(async (target: string | undefined, flags: CommonFlags) =>
    (await import("../diff/reader.ts")).withReader({ ...flags, onWarning: warn }, (cache) => {
      const pages = cache.existing(target);
      if (flags.json) return pages.forEach(printJson);
      for (const [domain, own] of groupedBy(pages, ({ url }) => domainOf(url))) {
        const dates = cache.dates(domain);
        const date = dates.find((name) => own[0]?.folder.split(/[/\\]/).includes(name));
        const others = dates.filter((other) => other !== date);
        print(
          `${domain}, ${date}: ${counted(own.length, "page")}${others.length > 0 ? ` (other dates: ${others.join(", ")})` : ""}`,
        );
        print("  clicks  status and URL");
        for (const page of own)
          print(
            `  ${String(page.depth ?? "–").padStart(6)}  ${pageLine(page)}${page.depth === null ? "  (from a sitemap)" : ""}`,
          );
      }
    }),
  );
