import type { Command } from "commander";
import type { LinkGroup } from "../diff/gap.ts";
import type { Site } from "../diff/site.ts";
import { counted, firstOf } from "../wording.ts";
import { type CommonFlags, command, nextCommand, TARGET } from "./command.ts";
import { doubts, scriptSection, section } from "./sections.ts";
import { print, printJson, warn } from "./terminal.ts";

interface Flags extends CommonFlags {
  all?: boolean;
}

const SHOWN = 100;

export const diff: Command = command("diff", "show the links that JavaScript adds and removes")
  .argument("[target]", TARGET)
  .option("--all", `list every link, not only the first ${SHOWN}`)
  .action(async (target: string | undefined, flags: Flags) => {
    const { withSite } = await import("../diff/reader.ts");
    await withSite(target, { ...flags, onWarning: warn }, (site) =>
      flags.json ? printDiffs(site) : printGap(site, flags),
    );
  });

async function printGap(site: Site, flags: Flags): Promise<void> {
  const [{ gapOf }, { verdict }] = await Promise.all([import("../diff/gap.ts"), import("../report/verdict.ts")]);
  const { pages } = site;
  const isOnePage = pages.filter(({ redirectsTo }) => !redirectsTo).length === 1;
  const gap = gapOf(site, { judgesPages: !isOnePage });
  const answer = verdict(gap, pages);
  const most = flags.all ? Number.POSITIVE_INFINITY : SHOWN;
  const line = (link: LinkGroup): string => linkLine(link, isOnePage);
  const lines = [
    ...(isOnePage ? [answer.links] : Object.values(answer)),
    ...section("Pages reached only with JavaScript:", firstOf(gap.jsOnlyPages, most, String)),
    ...section("Links that JavaScript adds:", firstOf(gap.jsOnlyLinks, most, line)),
    ...section("Links only in the source:", firstOf(gap.sourceOnlyLinks, most, line)),
    ...scriptSection(gap),
    ...doubts(pages),
  ];
  const worst = gap.worstPages[0]?.url;
  print(
    [...lines, ...(worst ? ["", `Next: ${nextCommand([isOnePage ? "graph" : "diff", worst], flags)}`] : [])].join("\n"),
  );
}

function printDiffs({ pages, part }: Site): void {
  for (const page of pages) {
    const found = part(page, "diff");
    if (found) printJson(found);
  }
  const failed = pages.filter(({ error }) => error).length;
  if (failed > 0) warn(`${counted(failed, "page")} failed in the crawl, and cannot be compared. "ls" names the cause.`);
}

function linkLine({ url, text, pages, addedBy }: LinkGroup, isOnePage: boolean): string {
  const where = isOnePage
    ? addedBy
      ? `  by ${addedBy.script}:${addedBy.line}`
      : ""
    : `  on ${pages.length > 1 ? counted(pages.length, "page") : pages[0]}`;
  return `${url}${text && `  "${text.length > 60 ? `${[...text].slice(0, 59).join("")}…` : text}"`}${where}`;
}
