// The three tables behind `export` and `sql`.

import { auditOf } from "../audit/audit.ts";
import { storedRulesOf } from "../audit/bots/stored-rules.ts";
import { externalStatusOf } from "../audit/external-links.ts";
import type { GraphNode } from "../audit/graph/graph-node.ts";
import { needsInteraction, needsJs } from "../audit/graph/needs-js.ts";
import { indexabilityOf } from "../audit/indexability.ts";
import type { Site } from "../audit/site.ts";
import type { Page } from "../cache/page.ts";
import { BOTS } from "../crawler/session/bots.ts";
import type { Value } from "../diff/checks/check.ts";
import type { ControlAction, Link } from "../diff/link.ts";

import { tracked } from "../progress.ts";
import { remembered } from "../remembering.ts";
import { COLUMNS, FIELDS } from "./table-columns.ts";

export type Cell = string | number | boolean | null;

export interface ResultTable {
  name: string;
  columns: string[];
  rows(): Iterable<Cell[]>;
}

export type Row = Record<string, Value | undefined>;

/** With every check. The tables and what is said beside them share it. */
export const wholeAuditOf = remembered((site: Site) => auditOf(site));

export function tablesOf(site: Site): ResultTable[] {
  const table = (name: keyof typeof COLUMNS, rows: () => Iterable<Row>): ResultTable => ({
    name,
    columns: COLUMNS[name],
    *rows() {
      for (const row of rows()) yield COLUMNS[name].map((column) => cellOf(row[column]));
    },
  });
  return [
    table("pages", function* () {
      for (const page of tracked("Listing pages", site.pages)) yield pageRow(site, page);
    }),
    table("links", function* () {
      for (const page of tracked("Listing links", site.pages)) yield* linkRows(site, page);
    }),
    table("findings", function* () {
      for (const finding of tracked("Listing findings", wholeAuditOf(site).findings))
        yield { ...finding, part_of: finding.partOf };
    }),
  ];
}

export const cellOf = (value: Value | undefined): Cell =>
  Array.isArray(value) ? value.join("\n") || null : (value ?? null);

/** Of a page without a DOM, a plain "no" would be taken for more than is known. */
export const needsJsCell = (needs: boolean, { unrendered }: Pick<Page, "unrendered"> = {}): boolean | null =>
  needs || (unrendered ? null : false);

export function pageRow(site: Site, page: Page): Row {
  const graph = site.graph();
  const node = graph.nodeOf(page.url) as GraphNode;
  const [fields, urls] = [site.analysis(page, "fields"), site.analysis(page, "urls")];
  const { isIndexable, reason, words } = indexabilityOf(site, page);
  const sides = FIELDS.flatMap((field) =>
    (["source", "rendered"] as const).map((side) => [`${side}_${field}`, fields?.[side]?.[field]]),
  );
  return {
    url: page.url,
    status: page.status,
    depth: page.depth,
    source_depth: graph.reach("source").depthOf(node),
    rendered_depth: graph.reach("rendered").depthOf(node),
    needs_js: needsJsCell(needsJs(graph, node), page),
    js_only_links: urls.isCompared && urls.jsOnly.length,
    source_only_links: urls.isCompared && urls.sourceOnly.length,
    ...Object.fromEntries(sides),
    redirects_to: page.redirectsTo,
    redirect_kind: page.redirectKind,
    error: page.error?.code,
    content_type: page.contentType,
    in_sitemap: page.inSitemap ?? false,
    referrer: page.referrer,
    folder: page.folder,
    moves_to: page.movesTo,
    unfinished: page.unfinished ?? false,
    unrendered: page.unrendered ?? false,
    carried_from: page.carriedFrom,
    browser: page.browser,
    needs_interaction: needsInteraction(graph, node),
    interaction_depth: needsInteraction(graph, node) ? graph.reach("interaction").depthOf(node) : null,
    interaction_links: urls.isCompared && urls.afterInteraction.length,
    barred_bots: BOTS.flatMap((bot) => (storedRulesOf(site).of(bot)(page.url) === false ? bot.name : [])),
    indexable: isIndexable,
    not_indexable_reason: isIndexable === false ? reason : null,
    indexability: words,
  };
}

/** A page that redirects, or was not rendered, has no DOM, so nothing is known of its links on that side. */
export function linkRows(site: Site, page: Page): Row[] {
  const diff = site.analysis(page, "diff");
  const removed = new Set(diff?.sourceOnly.map(({ url }) => url));
  const source = site.analysis(page, "sourceLinks");
  // One literal, since spreading takes most of the time where there are millions.
  const rowOf = (link: Link & Partial<ControlAction>, inSource: boolean, inRendered: boolean | undefined): Row => ({
    page: page.url,
    url: link.url,
    text: link.text,
    in_source: inSource,
    in_rendered: inRendered,
    js_only: !inSource && inRendered,
    target_status: site.graph().nodeOf(link.url)?.page?.status ?? externalStatusOf(site, link.url)?.status,
    script: link.addedBy?.script,
    line: link.addedBy?.line,
    after_interaction: link.action,
    block: link.where,
    data_from: link.dataFrom,
    component: link.component?.name,
    component_file: link.component?.file,
    component_line: link.component?.line,
    framework: link.framework,
    in_consent_banner: link.where === undefined ? undefined : (link.inConsentBanner ?? false),
    control: link.target,
    control_label: link.label,
  });
  return [
    ...source.map((link) => rowOf(link, true, diff && !removed.has(link.url))),
    ...(diff?.jsOnly ?? []).map((link) => rowOf(link, false, true)),
    ...(diff?.afterInteraction ?? []).map((link) => rowOf(link, false, false)),
  ];
}
