import type { Command } from "commander";
import type { ReportOptions } from "../../src/report/html/report.ts";
import { type CommonFlags, command, TARGET } from "../common-options.ts";
import { print, printJson, warn } from "../printing/terminal.ts";

export const report: Command = command("report", "write the audit as one HTML file, to send on")
  .argument("[target]", TARGET)
  .option("--out <file>", "default: rendergap-<domain>-<date>.html")
  .action(async (target: string | undefined, flags: CommonFlags & ReportOptions) => {
    const file = await (await import("../../src/report/html/report.ts")).report(target, { ...flags, onWarning: warn });
    if (flags.json) printJson({ file });
    else print(`The report is in ${file}`);
  });
