import type { Command } from "commander";
import type { ReportOptions } from "../report/html/report.ts";
import { type CommonFlags, command, TARGET } from "./command.ts";
import { print, printJson, warn } from "./terminal.ts";

export const report: Command = command("report", "write the audit as one HTML file, to send on")
  .argument("[target]", TARGET)
  .option("--out <file>", "default: rendergap-<domain>-<date>.html")
  .action(async (target: string | undefined, flags: CommonFlags & ReportOptions) => {
    const file = await (await import("../report/html/report.ts")).report(target, { ...flags, onWarning: warn });
    if (flags.json) printJson({ file });
    else print(`The report is in ${file}`);
  });
