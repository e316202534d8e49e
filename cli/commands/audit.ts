import { type Command, Option } from "commander";
import type { Audit, AuditOptions, FindingGroup } from "../../src/audit/audit.ts";
import { SEVERITIES, type Severity } from "../../src/diff/checks/check.ts";
import { RendergapError } from "../../src/errors.ts";
import { counted, firstOf } from "../../src/wording.ts";
import { type CommonFlags, command, nextCommand, repeated, TARGET } from "../common-options.ts";
import { indented } from "../printing/page-line.ts";
import { oneLine, print, printJson, warn } from "../printing/terminal.ts";

interface Flags extends CommonFlags, AuditOptions {
  failOn?: Severity;
  all?: boolean;
}

const GATE_MET = 3;
const CAUSES = 5;

export const audit: Command = command("audit", "check the stored pages for what JavaScript breaks or hides")
  .argument("[target]", TARGET)
  .addOption(new Option("--fail-on <severity>", "exit with 3 on a finding this grave, or graver").choices(SEVERITIES))
  .option("--only <checks>", "run only these, such as noindex-added,title-* (repeatable)", repeated)
  .option("--skip <checks>", "run all but these (repeatable)", repeated)
  .option("--all", "list every finding, not each cause once")
  .action(async (target: string | undefined, flags: Flags) => {
    const result = (await import("../../src/audit/audit.ts")).audit(target, { ...flags, onWarning: warn });
    const { findings, groups, gaps, pages } = result;
    if (flags.json) {
      findings.forEach(printJson);
      gaps.forEach(warn);
    } else {
      const next =
        findings.length > 0 ? ["", `Next: ${nextCommand(["report", ...(target ? [target] : [])], flags)}`] : [];
      print(
        [
          headline(result),
          ...groups.flatMap((group) => groupLines(group, flags.all)),
          ...(gaps.length > 0 ? ["", ...gaps] : []),
          ...next,
        ].join("\n"),
      );
    }
    const { failOn } = flags;
    if (failOn && findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn)))
      process.exitCode = GATE_MET;
    // A gate that passes because the site was down would be worse than none.
    else if (failOn && pages === 0)
      throw new RendergapError(
        "nothing-checked",
        "No page could be checked, so --fail-on cannot pass. See what went wrong with: rendergap ls",
      );
  });

function headline({ findings, groups, pages }: Audit): string {
  const counts = SEVERITIES.map((level) =>
    counted(findings.filter(({ severity }) => severity === level).length, level === "info" ? "note" : level),
  );
  const found = `${counts[0]}, ${counts[1]} and ${counts[2]}, of ${counted(groups.length, "kind")}`;
  return `${groups.length > 0 ? found : "No findings"}, on ${counted(pages, "page")} checked.`;
}

function groupLines({ severity, title, check, pages, why, fix, causes }: FindingGroup, all = false): string[] {
  const lines = all
    ? causes.flatMap(({ findings }) => findings.map(({ url, message }) => `${url}: ${message}`))
    : firstOf(
        causes,
        CAUSES,
        ({ summary, pages: count, findings }) =>
          `${count > 1 ? `${counted(count, "page")}, such as ` : ""}${findings[0]?.url}: ${summary}`,
      );
  return [
    "",
    `${severity.toUpperCase()}  ${title} (${check}, ${counted(pages, "page")})`,
    ...indented([...lines.map(oneLine), `Why: ${why}`, `Fix: ${fix}`]),
  ];
}
