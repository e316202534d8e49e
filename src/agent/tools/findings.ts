import { z } from "zod";
import { type Audit, audit } from "../../audit/audit.ts";
import { counted, firstOf } from "../../wording.ts";
import { lines, SITE, tool, withPage } from "./tool.ts";

/** Each cause once. */
export function auditText({ groups, gaps }: Audit): string {
  const found = groups.flatMap(({ severity, check, pages, causes }) => [
    `${severity} ${check}, on ${counted(pages, "page")}:`,
    ...firstOf(
      causes,
      3,
      ({ findings, summary }) => `  ${findings.length > 1 ? "such as " : ""}${findings[0]?.url}: ${summary}`,
    ),
  ]);
  return [lines(found, "No findings."), ...gaps].join("\n");
}

export const findings = tool({
  name: "findings",
  description: "The audit's problems, gravest first",
  guidance: "first, for any question on the site; `check` lists all of one kind, with its fix",
  input: { check: z.string().optional(), url: z.string().optional(), site: SITE },
  run({ check, url, site }, context) {
    const target = url ? withPage(url, context, (page) => page.url) : (site ?? context.domain);
    const result = audit(target, { ...context.place, only: check ? [check] : [] });
    if (!check) return auditText(result);
    const detailed = result.groups.flatMap(({ severity, title, pages, why, fix, causes }) => [
      `${severity}: ${title}, on ${counted(pages, "page")}. ${why} ${fix}`,
      ...causes.flatMap((cause) => cause.findings.map((finding) => `${finding.url}: ${finding.message}`)),
    ]);
    return [lines(detailed, "No findings of that check."), ...result.gaps].join("\n");
  },
});
