import { clickDepthsOf } from "../../audit/graph/click-depths.ts";
import { indexabilityOf } from "../../audit/indexability.ts";
import type { Site } from "../../audit/site.ts";
import { groupedBy } from "../../grouping.ts";
import { tracked } from "../../progress.ts";
import { fileAt, writeChunks } from "../output.ts";
import { needsJsCell, wholeAuditOf } from "../tables.ts";

/** A line for each page, with what `ls`, `graph`, `diff` and `audit` say of it. */
export async function exportJsonl(site: Site, out: string): Promise<string[]> {
  const findings = groupedBy(wholeAuditOf(site).findings, ({ url }) => url);
  const depths = clickDepthsOf(site).pages;
  function* lines(): Iterable<string> {
    for (const [i, page] of tracked("Writing pages", [...site.pages.entries()])) {
      const links = { sourceLinks: site.analysis(page, "sourceLinks"), ...site.analysis(page, "diff") };
      yield `${JSON.stringify({ ...page, ...depths[i], needsJs: needsJsCell(!!depths[i]?.needsJs, page), ...site.analysis(page, "fields"), ...links, indexability: indexabilityOf(site, page), findings: findings.get(page.url) ?? [] })}\n`;
    }
  }
  const file = fileAt(out, "pages.jsonl");
  await writeChunks(file, lines());
  return [file];
}
