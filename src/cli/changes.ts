import type { Command } from "commander";
import type { Change } from "../diff/changes/change.ts";
import type { ChangesOptions } from "../diff/changes/changes.ts";
import type { Value } from "../diff/checks/check.ts";
import { some } from "../diff/checks/phrases.ts";
import { groupedBy } from "../grouping.ts";
import { counted, figure, firstOf } from "../wording.ts";
import { type CommonFlags, command } from "./command.ts";
import { section } from "./sections.ts";
import { oneLine, print, printJson, warn } from "./terminal.ts";

const HEADINGS: Record<string, string> = {
  new: "New pages",
  gone: "Pages that are gone",
  "now-linked": "Newly linked pages, which may have been there before",
  unlinked: "Pages that lost their known links, and may still be there",
  "links-added": "Links added",
  "links-removed": "Links removed",
  "links-now-need-js": "Links that now need JavaScript",
  "links-now-in-source": "Links that are now in the source",
  "finding-new": "New findings",
  "finding-fixed": "Findings fixed",
};

export const changes: Command = command("changes", "compare two dates' crawls of a domain")
  .argument("<domain>")
  .option("--from <YYYY-MM-DD>", "default: the date before the other")
  .option("--to <YYYY-MM-DD>", "default: the latest")
  .action(async (domain: string, flags: CommonFlags & ChangesOptions) => {
    const result = (await import("../diff/changes/changes.ts")).changes(domain, { ...flags, onWarning: warn });
    if (flags.json) {
      result.changes.forEach(printJson);
      return result.gaps.forEach(warn);
    }
    const count = result.changes.length > 0 ? counted(result.changes.length, "change") : "No change";
    const sections = [...groupedBy(result.changes, ({ change }) => change)].flatMap(([kind, same]) =>
      section(
        `${HEADINGS[kind] ?? `Changed ${kind}`} (${figure(same.length)}):`,
        firstOf([...groupedBy(same, described)], 15, groupLine),
      ),
    );
    print(
      [
        `${count} from ${result.from} to ${result.to}, with ${counted(result.compared, "URL")} in both crawls.`,
        ...sections,
        ...result.gaps.flatMap((gap) => ["", gap]),
      ].join("\n"),
    );
  });

function described({ url, change, before, after, side }: Change): string {
  const shown = (value: Value): string =>
    value === null ? "none" : some([value].flat().map((item) => String(item).slice(0, 200)));
  if (/^(?:new|gone|now-linked|unlinked)$/.test(change)) return url;
  return change in HEADINGS
    ? shown(before ?? after)
    : `${shown(before)} → ${shown(after)}${side ? ` (${side} only)` : ""}`;
}

function groupLine([what, same]: [string, Change[]]): string {
  const url = same[0]?.url;
  return oneLine(
    what === url ? what : `${same.length > 1 ? `${counted(same.length, "page")}, such as ` : ""}${url}: ${what}`,
  );
}
