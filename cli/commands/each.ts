import type { Command } from "commander";
import type { EachOptions, EachRow } from "../../src/agent/each.ts";
import { counted } from "../../src/wording.ts";
import { type CommonFlags, command, repeated, TARGET } from "../common-options.ts";
import { interruption } from "../interruption.ts";
import { modelOptions } from "../model-options.ts";
import { oneLine, print, printJson, tell, warn } from "../printing/terminal.ts";

export const each: Command = modelOptions(
  command("each", "put one prompt to every stored page, and write a table").argument("[target]", TARGET),
)
  .requiredOption("--prompt <text|file>", 'or the example "faq" or "without-js"')
  .requiredOption("--out <file>", "a .csv or .xlsx file")
  .option("--columns <columns>", "such as 'topic,score:number,tags:list,tone:dry|warm' (default: answer)", repeated)
  .option("--part <part>", "what the model reads of each page, as for show (default: markdown)")
  .action(async (target: string | undefined, flags: CommonFlags & EachOptions) => {
    const onRow = (row: EachRow): void =>
      flags.json
        ? printJson(row)
        : tell(
            oneLine(
              `${row.error ? "failed" : row.cached ? "known " : "done  "}  ${row.url}  ${row.error ?? ""}`,
            ).trimEnd(),
          );
    const signal = interruption();
    signal.addEventListener("abort", () =>
      tell("Interrupted. The answers so far are kept, and the same command resumes."),
    );
    const { file, rows } = await (await import("../../src/agent/each.ts")).each(target, {
      ...flags,
      signal,
      onRow,
      onWarning: warn,
    });
    const failed = rows.filter(({ error }) => error).length;
    (flags.json ? tell : print)(
      `Wrote ${counted(rows.length, "row")} to ${file}${failed > 0 ? `\n${failed} failed. The same command asks again for those alone.` : ""}`,
    );
    if (failed === rows.length) process.exitCode = 1;
  });
