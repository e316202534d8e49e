import { z } from "zod";
import { type Audit, audit } from "../../audit/audit.ts";
import { causeLine, causesLeft, fixesOf, hiddenWords, priorityLines } from "../../report/finding-words.ts";
import { inOneFile, tickets } from "../../report/tickets/tickets.ts";
import { counted, firstOf } from "../../wording.ts";
import { lines, tool, withPage } from "./tool.ts";

/** What to fix first, and then each other cause once. */
export function auditText(result: Audit): string {
  const found = result.groups.flatMap((group) => {
    const { severity, check, pages, partOf } = group;
    const causes = partOf ? [] : causesLeft(result, group);
    const heading = `${severity} ${check}, on ${counted(pages, "page")}${partOf ? `, follows from ${partOf}` : ":"}`;
    return partOf || causes.length > 0
      ? [heading, ...firstOf(causes, 3, (cause) => `  ${causeLine(cause, group)}`)]
      : [];
  });
  const first = priorityLines(result).flatMap((item) => item.map((line) => line.replace(/(?<=\S) +/g, " ")));
  return [lines([...first, ...found], "No findings."), ...hiddenWords(result), ...result.gaps].join("\n");
}

export const findings = tool({
  name: "findings",
  description: "The audit's problems, gravest first",
  guidance: "first, for any question on the site; `check` lists all of one kind, with its fix",
  input: { check: z.string().optional(), url: z.string().optional(), as: z.enum(["tickets"]).optional() },
  run({ check, url, as }, context) {
    const target = url ? withPage(url, context, (page) => page.url) : context.domain;
    const options = { ...context.place, only: check ? [check] : [] };
    if (as) return inOneFile(tickets(target, options)) || "No findings.";
    const result = audit(target, options);
    if (!check) return auditText(result);
    const detailed = result.groups.flatMap(({ severity, title, pages, why, causes }) => [
      `${severity}: ${title}, on ${counted(pages, "page")}. ${why} ${fixesOf(causes).join(" ")}`,
      ...causes.flatMap((cause) => cause.findings.map((finding) => `${finding.url}: ${finding.message}`)),
    ]);
    return [lines(detailed, "No findings of that check."), ...hiddenWords(result), ...result.gaps].join("\n");
  },
});
