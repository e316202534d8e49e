// The three tables behind `export` and `sql`. docs/exports.md describes their columns.

import { auditOf, type Finding } from "../audit/audit.ts";
import type { GraphNode } from "../audit/graph/graph-node.ts";
import { needsJs } from "../audit/graph/needs-js.ts";
import type { Site } from "../audit/site.ts";
import type { Page } from "../cache/page.ts";
import type { Value } from "../diff/checks/check.ts";

export type Cell = string | number | boolean | null;

export interface ResultTable {
  name: string;
  columns: string[];
  rows(): Iterable<Cell[]>;
}

export type Row = Record<string, Value | undefined>;

const FIELDS = ["title", "description", "h1", "canonical", "noindex", "words"] as const;
const COLUMNS = {
  pages: [
    ..."url status depth source_depth rendered_depth needs_js js_only_links source_only_links".split(" "),
    ...FIELDS.flatMap((field) => [`source_${field}`, `rendered_${field}`]),
    ..."redirects_to redirect_kind error content_type in_sitemap referrer folder".split(" "),
  ],
  links: "page url text in_source in_rendered js_only target_status script line".split(" "),
  findings: "url check severity message source rendered cause why fix".split(" "),
};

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
      for (const page of site.pages) yield pageRow(site, page);
    }),
    table("links", function* () {
      for (const page of site.pages) yield* linkRows(site, page);
    }),
    table("findings", () => auditOf(site).findings as (Finding & Row)[]),
  ];
}

export const cellOf = (value: Value | undefined): Cell =>
  Array.isArray(value) ? value.join("\n") || null : (value ?? null);

export function pageRow(site: Site, page: Page): Row {
  const graph = site.graph();
  const node = graph.nodeOf(page.url) as GraphNode;
  const [fields, urls] = [site.analysis(page, "fields"), site.analysis(page, "urls")];
  const sides = FIELDS.flatMap((field) =>
    (["source", "rendered"] as const).map((side) => [`${side}_${field}`, fields?.[side][field]]),
  );
  return {
    url: page.url,
    status: page.status,
    depth: page.depth,
    source_depth: graph.reach("source").depthOf(node),
    rendered_depth: graph.reach("rendered").depthOf(node),
    needs_js: needsJs(graph, node),
    js_only_links: fields && urls.jsOnly.length,
    source_only_links: fields && urls.sourceOnly.length,
    ...Object.fromEntries(sides),
    redirects_to: page.redirectsTo,
    redirect_kind: page.redirectKind,
    error: page.error?.code,
    content_type: page.contentType,
    in_sitemap: page.inSitemap ?? false,
    referrer: page.referrer,
    folder: page.folder,
  };
}

/** A page that redirects has no DOM, so nothing is known of its links on that side. */
export function linkRows(site: Site, page: Page): Row[] {
  const diff = site.analysis(page, "diff");
  const removed = new Set(diff?.sourceOnly.map(({ url }) => url));
  const source = site.analysis(page, "sourceLinks");
  return [...source, ...(diff?.jsOnly ?? [])].map(({ url, text, addedBy }, i) => ({
    page: page.url,
    url,
    text,
    in_source: i < source.length,
    in_rendered: diff && !removed.has(url),
    js_only: i >= source.length,
    target_status: site.graph().nodeOf(url)?.page?.status,
    script: addedBy?.script,
    line: addedBy?.line,
  }));
}
