import type { Audit } from "../../diff/audit.ts";
import type { ClickDepths } from "../../diff/graph/click-depths.ts";
import type { Site } from "../../diff/site.ts";
import { groupedBy } from "../../grouping.ts";
import type { Addresses } from "./addresses.ts";
import { html, type Markup } from "./markup.ts";

export const ROWS_AT_FIRST = 50;
const HEADS = ["Page", "Status", "Clicks without JS", "Clicks with JS", "JS-only links", "Findings"];

export function pagesTable(
  site: Site,
  depths: ClickDepths,
  { findings, groups }: Audit,
  { link, name }: Addresses,
): Markup {
  const byUrl = groupedBy(findings, ({ url }) => url);
  const checks = [...new Map(groups.map(({ check, title }) => [check, title]))];
  const rows = site.pages.map((page, i) => {
    const { sourceDepth, renderedDepth, needsJs } = depths.pages[i] ?? {};
    const fields = site.part(page, "fields");
    const own = new Set(byUrl.get(page.url)?.map(({ check }) => check));
    const note = page.error
      ? `Failed: ${page.error.code}`
      : page.redirectsTo
        ? `Redirects to ${name(page.redirectsTo)}`
        : fields?.rendered.title?.slice(0, 200);
    const cells = [page.status, sourceDepth, renderedDepth, fields && site.part(page, "urls").jsOnly.length, own.size];
    return html`<tr data-checks="${[...own].join(" ")}"${i >= ROWS_AT_FIRST && html` hidden`}><td>${link(page.url)}${needsJs && html` <mark>needs JS</mark>`}${note && html`<small>${note}</small>`}</td>${cells.map((cell) => html`<td>${cell ?? "–"}</td>`)}</tr>\n`;
  });
  return html`<div class="controls" hidden>
      <label>Filter <input type="search" id="filter" placeholder="Part of a URL or title"></label>
      <label>Finding <select id="check"><option value="">Any page</option>${checks.map(([check, title]) => html`<option value="${check}">${title}</option>`)}</select></label>
    </div>
    <div class="scrolls" tabindex="0" role="region" aria-label="The table of pages"><table id="page-table">
      <thead><tr>${HEADS.map((head) => html`<th scope="col"><button type="button">${head}</button></th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
    <p class="aside"><span id="shown" role="status"></span> <button type="button" id="more" hidden>Show more</button></p>`;
}
