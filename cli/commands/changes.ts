import type { Command } from "commander";
import type { ChangesOptions } from "../../src/audit/changes/changes.ts";
import { changeSections, changesHeadline } from "../../src/report/change-words.ts";
import { counted, firstOf } from "../../src/wording.ts";
import { type CommonFlags, command } from "../common-options.ts";
import { section } from "../printing/sections.ts";
import { oneLine, print, printJson, warn } from "../printing/terminal.ts";

export const changes: Command = command("changes", "compare two dates' crawls of a domain")
  .argument("<domain>")
  .option("--from <YYYY-MM-DD>", "default: the date before the other")
  .option("--to <YYYY-MM-DD>", "default: the latest")
  .action(async (domain: string, flags: CommonFlags & ChangesOptions) => {
    const result = (await import("../../src/audit/changes/changes.ts")).changes(domain, { ...flags, onWarning: warn });
    if (flags.json) {
      result.changes.forEach(printJson);
      return result.gaps.forEach(warn);
    }
    const sections = changeSections(result).flatMap(({ heading, lines }) =>
      section(`${heading}:`, firstOf(lines, 15, line)),
    );
    print([changesHeadline(result), ...sections, ...result.gaps.flatMap((gap) => ["", gap])].join("\n"));
  });

const line = ({ what, urls }: { what: string; urls: string[] }): string =>
  oneLine(`${urls.length > 1 ? `${counted(urls.length, "page")}, such as ` : ""}${urls[0]}${what && `: ${what}`}`);
