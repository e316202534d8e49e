#!/usr/bin/env node
// Each command loads the library only when it runs, so that help is instant and reading needs no browser code.
import { Command, CommanderError } from "commander";
import { codeOf, firstLineOf, RendergapError } from "../src/errors.ts";
import { watchProgress } from "../src/progress.ts";
import { VERSION } from "../src/version.ts";
import { ask } from "./commands/ask.ts";
import { audit } from "./commands/audit.ts";
import { bots } from "./commands/bots.ts";
import { bundle } from "./commands/bundle.ts";
import { changes } from "./commands/changes.ts";
import { chat } from "./commands/chat.ts";
import { compare } from "./commands/compare.ts";
import { crawl } from "./commands/crawl.ts";
import { demo } from "./commands/demo.ts";
import { diff } from "./commands/diff.ts";
import { doctor } from "./commands/doctor.ts";
import { each } from "./commands/each.ts";
import { explore } from "./commands/explore.ts";
import { exportCommand } from "./commands/export.ts";
import { extract } from "./commands/extract.ts";
import { graph } from "./commands/graph.ts";
import { locate } from "./commands/locate.ts";
import { login } from "./commands/login.ts";
import { ls } from "./commands/ls.ts";
import { mcp } from "./commands/mcp.ts";
import { report } from "./commands/report.ts";
import { rm } from "./commands/rm.ts";
import { search } from "./commands/search.ts";
import { serve } from "./commands/serve.ts";
import { show } from "./commands/show.ts";
import { sql } from "./commands/sql.ts";
import { tickets } from "./commands/tickets.ts";
import { worker } from "./commands/worker.ts";
import { INTERRUPTED } from "./interruption.ts";
import { tellIfOneOfMany } from "./one-of-many.ts";
import { progressLine } from "./printing/progress-line.ts";
import { oneLine, showStatus, tell } from "./printing/terminal.ts";
import { keepHeapSmall } from "./small-heap.ts";

const FAILED = 1;
const WRONG_USAGE = 2;

const program = new Command("rendergap")
  .description("See which links and pages of a site exist only with JavaScript.")
  .version(VERSION)
  .addHelpText("after", "\nBegin with:\n  rendergap demo\n  rendergap crawl example.com\n  rendergap serve");
const groups = {
  "Crawl:": [crawl, serve, login, worker, demo, doctor],
  "Read the results:": [
    diff,
    audit,
    graph,
    bots,
    changes,
    compare,
    report,
    tickets,
    exportCommand,
    ls,
    show,
    search,
    extract,
    sql,
    locate,
    rm,
  ],
  "With a language model:": [ask, chat, each, explore, bundle, mcp],
};
for (const [heading, commands] of Object.entries(groups))
  for (const command of commands) program.commandsGroup(heading).addCommand(command);
for (const command of [program, ...program.commands]) {
  const help = command === program ? "rendergap --help" : `rendergap ${command.name()} --help`;
  const outputError = (text: string): void =>
    tell(
      `${oneLine(text.trim())
        .replace(/^error/, "Error")
        .replace(/\.$/, "")}. See: ${help}`,
    );
  command.exitOverride().configureOutput({ outputError });
}

program.hook("preAction", (_, command) => {
  // These have better uses for the processor. A crawl does it before its closing audit.
  if (![crawl, demo, worker].includes(command)) keepHeapSmall();
  if (process.stderr.isTTY && !command.opts().json)
    watchProgress(progressLine((text) => showStatus(text, { untilOutput: true })));
});
process.on("exit", () => showStatus(""));

// A chat ends late, so it is told first. The others are told last, where it is seen.
program.hook("preAction", (_, command) => (command === chat ? tellIfOneOfMany(command) : undefined));
program.hook("postAction", (_, command) => (command === chat ? undefined : tellIfOneOfMany(command)));

function exitStatusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (error instanceof Error && error.name === "AbortError") return INTERRUPTED;
  const isExpected = error instanceof RendergapError || /^E[A-Z]+$/.test(codeOf(error) ?? "");
  tell(
    `Error: ${isExpected ? oneLine((error as Error).message) : `${firstLineOf(error)} (This is a fault in rendergap. RENDERGAP_DEBUG=1 shows where.)`}`,
  );
  if (process.env.RENDERGAP_DEBUG && error instanceof Error) tell(error.stack ?? "");
  return codeOf(error) === "usage" ? WRONG_USAGE : FAILED;
}

// A reader such as `head` may leave early.
process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? undefined : exitStatusFor(error)));
process.stderr.on("error", () => {});
process.on("uncaughtException", (error) => process.exit(exitStatusFor(error)));

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatusFor(error);
}
