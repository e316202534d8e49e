import { gzipSync } from "node:zlib";
import type { Audit } from "../../audit/audit.ts";
import type { ClickDepths } from "../../audit/graph/click-depths.ts";
import { type Indexability, indexabilityOf, whyNot } from "../../audit/indexability.ts";
import { finalFields, type Site } from "../../audit/site.ts";
import { groupedBy } from "../../grouping.ts";
import { trackedFlatMap } from "../../progress.ts";
import { counted } from "../../wording.ts";
import type { Addresses } from "./addresses.ts";
import { html, type Markup } from "./markup.ts";

export const ROWS_AT_FIRST = 50;
/** The rows beyond these are packed, to about a twentieth of their size. */
const PLAIN_ROWS = 2000;
export const HEADS = [
  "Page",
  "Status",
  "Clicks without JS",
  "Clicks with JS",
  "JS-only links",
  "Findings",
  "Indexable",
];

export interface PageRow {
  url: string;
  /** Its title, or what it has in place of one. */
  note: string;
  needsJs: boolean;
  needsPerson: boolean;
  checks: string[];
  indexability: Indexability;
  /** One for each of `HEADS` between the first and the last. */
  numbers: (number | null)[];
}

export function pageRows(site: Site, depths: ClickDepths, { findings }: Audit, { name }: Addresses): PageRow[] {
  const byUrl = groupedBy(findings, ({ url }) => url);
  return trackedFlatMap("Listing pages", site.pages, (page, i) => {
    const { url, status, error, movesTo, redirectsTo = movesTo } = page;
    const { sourceDepth = null, renderedDepth = null, needsJs = false, interactionDepth } = depths.pages[i] ?? {};
    const fields = finalFields(site, page);
    const checks = [...new Set(byUrl.get(url)?.map(({ check }) => check))];
    const note = error
      ? `Failed: ${error.code}`
      : redirectsTo
        ? `Redirects to ${name(redirectsTo)}`
        : `${page.unfinished ? "Not finished loading. " : page.unrendered ? "Not rendered. " : ""}${fields?.title?.slice(0, 200) ?? ""}`;
    const numbers = [
      status,
      sourceDepth,
      renderedDepth,
      fields && !page.unrendered ? site.analysis(page, "urls").jsOnly.length : null,
      checks.length,
    ];
    return {
      url,
      note,
      needsJs,
      needsPerson: interactionDepth !== undefined,
      checks,
      numbers,
      indexability: indexabilityOf(site, page),
    };
  });
}

const ANSWERS = ["Yes", "No", "Not known"];

/** The last column, which sorts by its text. */
export const answerOf = ({ indexability: { isIndexable } }: PageRow): string =>
  isIndexable === null ? "Not known" : isIndexable ? "Yes" : "No";

export function rowCells(row: PageRow, { link, within }: Addresses): Markup {
  const { url, note, needsJs, needsPerson, numbers, indexability } = row;
  // A status or a redirect is in the row already.
  const isNews = indexability.isIndexable === false && !/^(?:status|redirect)$/.test(indexability.reason ?? "");
  const marks = html`${needsJs && html` <mark>needs JS</mark>`}${needsPerson && html` <mark>needs interaction</mark>`}`;
  const notes = [note, isNews && `Not indexable: ${within(whyNot(indexability))}`];
  return html`<td>${link(url)}${marks}${notes.map((line) => line && html`<small>${line}</small>`)}</td>${numbers.map((cell) => html`<td>${cell ?? "–"}</td>`)}<td>${answerOf(row)}</td>`;
}

export const answerOptions = (chosen = ""): Markup =>
  html`<option value="">Any</option>${ANSWERS.map((answer) => html`<option${answer === chosen && html` selected`}>${answer}</option>`)}`;

export const checkOptions = ({ groups }: Audit, chosen = ""): Markup =>
  html`<option value="">Any page</option>${[...new Map(groups.map(({ check, title }) => [check, title]))].map(([check, title]) => html`<option value="${check}"${check === chosen && html` selected`}>${title}</option>`)}`;

/** The whole table, for `table-script.ts` to sort and filter. */
export function pagesTable(all: PageRow[], audit: Audit, addresses: Addresses): Markup {
  const rowOf = (row: PageRow, isHidden: boolean): Markup =>
    html`<tr data-checks="${row.checks.join(" ")}"${isHidden && html` hidden`}>${rowCells(row, addresses)}</tr>\n`;
  const rows = all.slice(0, PLAIN_ROWS).map((row, i) => rowOf(row, i >= ROWS_AT_FIRST));
  const others = trackedFlatMap("Writing pages", all.slice(PLAIN_ROWS), (row) => [Buffer.from(rowOf(row, true).text)]);
  const packed =
    others.length > 0 &&
    html`<p id="packed" data-rows="${gzipSync(Buffer.concat(others)).toString("base64")}">This table has ${counted(others.length, "more page")}, which it shows in a browser that runs scripts.</p>`;
  return html`<div class="controls" hidden>
      <label>Filter <input type="search" id="filter" placeholder="Part of a URL or title"></label>
      <label>Finding <select id="check">${checkOptions(audit)}</select></label>
      <label>Indexable <select id="indexable">${answerOptions()}</select></label>
    </div>
    <div class="scrolls" tabindex="0" role="region" aria-label="The table of pages"><table id="page-table">
      <thead><tr>${HEADS.map((head) => html`<th scope="col"><button type="button">${head}</button></th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table></div>${packed}
    <p class="aside"><span id="shown" role="status"></span> <button type="button" id="more" hidden>Show more</button></p>`;
}
