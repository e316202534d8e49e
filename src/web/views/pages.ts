import { linkedAndBarred } from "../../audit/indexability.ts";
import { search } from "../../audit/search/search.ts";
import { readable } from "../../cache/url.ts";
import { html, type Markup } from "../../report/html/markup.ts";
import { listView } from "../../report/html/overview.ts";
import {
  answerOf,
  answerOptions,
  checkOptions,
  HEADS,
  type PageRow,
  ROWS_AT_FIRST,
  rowCells,
} from "../../report/html/pages-table.ts";
import { counted, figure } from "../../wording.ts";
import { sitePath } from "../paths.ts";
import type { OpenedCrawl } from "../stored-crawls.ts";
import { siteLayout } from "./layout.ts";

type Query = Partial<Record<"q" | "inText" | "check" | "indexable" | "sort" | "down" | "start", string>>;

const MOST_BARRED = 200;

const { compare } = new Intl.Collator("en", { numeric: true });

function matching(
  { rows, key, place }: OpenedCrawl,
  { q = "", inText, check, indexable, sort, down }: Query,
): PageRow[] {
  const words = q.toLowerCase().split(/\s+/);
  const withText = new Set(inText && /[^\s"]/.test(q) ? search(q, key.domain, place).map(({ url }) => url) : []);
  const hasWords = ({ url, note }: PageRow): boolean =>
    withText.has(url) || words.every((word) => `${readable(url)} ${note}`.toLowerCase().includes(word));
  const found = rows().filter(
    (row) =>
      (!check || row.checks.includes(check)) && (!indexable || answerOf(row) === indexable) && (!q || hasWords(row)),
  );
  const column = HEADS.indexOf(sort ?? "");
  // Not reached is deeper than any depth, and no count is less than any.
  const number = ({ numbers }: PageRow): number =>
    numbers[column - 1] ?? (sort?.startsWith("Clicks") ? Number.MAX_SAFE_INTEGER : -1);
  const text = column === 0 ? ({ url }: PageRow) => url : column === HEADS.length - 1 && answerOf;
  return column < 0
    ? found
    : found.sort((a, b) => (down ? -1 : 1) * (text ? compare(text(a), text(b)) : number(a) - number(b)));
}

function barredView({ site, addresses }: OpenedCrawl): Markup {
  const urls = linkedAndBarred(site);
  return html`<p class="aside">This table counts redirects and errors too, which the report's figure for pages does not.</p>
    ${urls.length > 0 && html`<h2>Linked, and barred by robots.txt (${figure(urls.length)})</h2><p>These were not crawled.</p>${listView(urls.slice(0, MOST_BARRED).map(addresses.link))}`}`;
}

export function pagesView(opened: OpenedCrawl, { start: given, ...query }: Query): Markup {
  const { key, addresses, audit } = opened;
  const { q, inText, check, indexable, sort, down } = query;
  const rows = matching(opened, query);
  const start = Math.max(Math.floor(Number(given)) || 0, 0);
  const shown = rows.slice(start, start + ROWS_AT_FIRST);
  const at = (changed: Record<string, string | number | undefined>): string =>
    sitePath(key, "pages", { q, inText, check, indexable, sort, down, ...changed });
  const heads = HEADS.map((head) => {
    const href = at({ sort: head, down: head === sort && !down ? 1 : undefined });
    return html`<th scope="col"${head === sort && html` aria-sort="${down ? "descending" : "ascending"}"`}><a href="${href}">${head}</a></th>`;
  });
  return siteLayout(
    key,
    "pages",
    html`<h1>Pages</h1>
      <form class="controls" role="search" action="${sitePath(key, "pages")}" hx-get="${sitePath(key, "pages")}" hx-trigger="input delay:200ms, submit" hx-sync="this:replace"
        hx-select="#results" hx-target="#results" hx-swap="outerHTML" hx-replace-url="true">
        <label>Search <input type="search" name="q" value="${q}" placeholder="Part of a URL or title"></label>
        <label><input type="checkbox" name="inText"${!!inText && html` checked`}> In the text too</label>
        <label>Finding <select name="check">${checkOptions(audit(), check)}</select></label>
        <label>Indexable <select name="indexable">${answerOptions(indexable)}</select></label>
        <input type="hidden" name="sort" value="${sort}"><input type="hidden" name="down" value="${down}">
      </form>
      <div id="results">
        <div class="scrolls" tabindex="0" role="region" aria-label="The table of pages"><table id="page-table">
          <thead><tr>${heads}</tr></thead><tbody>${shown.map((row) => html`<tr>${rowCells(row, addresses)}</tr>`)}</tbody>
        </table></div>
        <div class="row spread actions"><p class="aside" role="status">${shown.length > 0 ? `${figure(start + 1)} to ${figure(start + shown.length)} of ${counted(rows.length, "URL")}. A dash for clicks means that the page was not reached.` : "No page matches."}</p>
        <div class="row">${start > 0 && html`<a class="button" href="${at({ start: Math.max(start - ROWS_AT_FIRST, 0) })}">Previous</a>`}
        ${start + shown.length < rows.length && html`<a class="button" href="${at({ start: start + ROWS_AT_FIRST })}">Next</a>`}</div></div>
        ${indexable === "No" && barredView(opened)}
      </div>`,
  );
}
