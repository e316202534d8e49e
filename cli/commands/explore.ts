import type { Command } from "commander";
import type { Click, Exploration, ExploreOptions } from "../../src/agent/explore.ts";
import { counted } from "../../src/wording.ts";
import { type CommonFlags, command, numeric } from "../common-options.ts";
import { interruption, useOwnTempFolder } from "../interruption.ts";
import { modelOptions } from "../model-options.ts";
import { oneLine, print, printJson, warn } from "../printing/terminal.ts";

const ENDINGS: Record<Exploration["ending"], string> = {
  reached: "The model says that the goal is met",
  "out-of-pages": "The goal was not met within --max-pages",
  "out-of-links": "The model found no way to the goal",
  "no-valid-choice": "The model named no link that the page has",
};

export const explore: Command = modelOptions(
  command("explore", "let a language model click its way towards a goal").argument("<url>"),
)
  .requiredOption("--goal <text>", 'such as "find the returns policy"')
  .option("--max-pages <n>", "default: 10", numeric)
  .option("--subdomains", "also follow links to the site's subdomains")
  .option("--delay <ms>", "between two pages (default: 0)", numeric)
  .option("--user-agent <text>", 'a user agent, or "googlebot"')
  .option("--mobile", "emulate a phone")
  .option("--profile <name>", "as for crawl")
  .option("--browser <name|path>", "as for crawl")
  .action(async (url: string, { json, ...flags }: CommonFlags & ExploreOptions) => {
    useOwnTempFolder();
    const onClick = (click: Click): void =>
      json ? printJson({ type: "click", ...click }) : print(...clickLines(click));
    const { path, ending, answer } = await (await import("../../src/agent/explore.ts")).explore(url, {
      ...flags,
      onClick,
      signal: interruption(),
      onWarning: warn,
    });
    if (json) return printJson({ type: "end", ending, answer });
    const clicks = `${counted(path.length - 1, "click")}, ${path.filter(({ needsJs }) => needsJs).length} of them only with JavaScript`;
    print("", `${ENDINGS[ending]}, after ${clicks}.`, ...(answer ? [answer] : []));
  });

function clickLines({ url, from, text, why, needsJs, deadEnd }: Click): string[] {
  if (from === null) return [url];
  const lines = [
    `→ ${url}  "${text}"  (${needsJs ? "needs JavaScript" : "in the source"} on ${from})`,
    `    ${oneLine(why)}`,
  ];
  return deadEnd ? [...lines, `    A dead end: ${deadEnd}`] : lines;
}
