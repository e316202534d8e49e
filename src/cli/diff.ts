import type { Command } from "commander";
import type { Page } from "../cache/page.ts";
import type { LinkGroup } from "../diff/gap.ts";
import type { Cache } from "../diff/open-cache.ts";
import { counted, firstOf } from "../wording.ts";
import { type CommonFlags, command, nextCommand, TARGET } from "./command.ts";
import { withPages } from "./reading.ts";
import { print, printJson, warn } from "./terminal.ts";

interface Flags extends CommonFlags {
  all?: boolean;
}

const SHOWN = 100;

export const diff: Command = command("diff", "show the links that JavaScript adds and removes")
  .argument("[target]", TARGET)
  .option("--all", `list every link, not only the first ${SHOWN}`)
  .action((target: string | undefined, flags: Flags) =>
    withPages(target, flags, async (found, cache) => {
      const pages = found.length === 1 ? [landingOf(found[0], cache)] : found;
      if (flags.json) return printDiffs(pages, cache);

      const { doubts, section, verdict } = await import("./verdict.ts");
      const gap = cache.gap(pages);
      const most = flags.all ? Number.POSITIVE_INFINITY : SHOWN;
      const line = (link: LinkGroup): string => linkLine(link, pages.length > 1);
      print(
        [
          ...verdict(gap, pages),
          ...section("Pages reached only with JavaScript:", firstOf(gap.jsOnlyPages, most, String)),
          ...section("Links that JavaScript adds:", firstOf(gap.jsOnlyLinks, most, line)),
          ...section("Links only in the source:", firstOf(gap.sourceOnlyLinks, most, line)),
          ...doubts(pages),
        ].join("\n"),
      );
      const worst = gap.worstPages[0]?.url;
      if (worst)
        print(
          "",
          `Next: ${nextCommand(pages.length > 1 ? ["diff", worst] : ["show", worst, "--part", "links"], flags)}`,
        );
    }),
  );

/** A redirect has no sides, so the page that it leads to is meant. */
function landingOf(start: Page, cache: Cache): Page {
  const chain = [start];
  for (const { redirectsTo } of chain) {
    const next = redirectsTo?.startsWith("http") ? cache.page(redirectsTo) : undefined;
    if (next && !chain.some(({ url }) => url === next.url)) chain.push(next);
  }
  const landing = chain.at(-1) ?? start;
  if (start.redirectsTo)
    warn(`${start.url} redirects to ${landing === start ? `${start.redirectsTo}, which is not stored` : landing.url}.`);
  return landing;
}

function printDiffs(pages: Page[], cache: Cache): void {
  for (const page of pages) {
    const found = cache.diff(page);
    if (found) printJson(found);
  }
  const failed = pages.filter(({ error }) => error).length;
  if (failed > 0) warn(`${counted(failed, "page")} failed in the crawl, and cannot be compared. "ls" names the cause.`);
}

function linkLine({ url, text, pages }: LinkGroup, amongMany: boolean): string {
  const where = pages.length > 1 ? `  on ${counted(pages.length, "page")}` : `  on ${pages[0]}`;
  return `${url}${text && `  "${text.length > 60 ? `${[...text].slice(0, 59).join("")}…` : text}"`}${amongMany ? where : ""}`;
}
