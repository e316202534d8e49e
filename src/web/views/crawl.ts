import { externalSentences } from "../../audit/external-links.ts";
import { byDate } from "../../cache/dates.ts";
import { readable } from "../../cache/url.ts";
import { hiddenWords } from "../../report/finding-words.ts";
import { html, type Markup } from "../../report/html/markup.ts";
import { listView } from "../../report/html/overview.ts";
import { incrementalWords } from "../../report/incremental-words.ts";
import { leftOut } from "../../report/left-out.ts";
import { verdictLines } from "../../report/verdict.ts";
import { counted, figure, firstOf } from "../../wording.ts";
import type { CrawlJob } from "../crawl-jobs.ts";
import { sitePath } from "../paths.ts";
import type { StoredCrawls } from "../stored-crawls.ts";
import { withoutFlags } from "../without-flags.ts";
import { layout, notice, remark } from "./layout.ts";

const MOST_SITES = 50;

const warningsView = ({ warnings }: CrawlJob): Markup =>
  html`<div class="aside">${listView(firstOf(warnings, 50, withoutFlags))}</div>`;

export function progressView(job: CrawlJob): Markup {
  const { depth, external } = job.progress;
  const { done, waiting } = external ?? job.progress;
  const words = external
    ? `${counted(done, "link")} to other sites checked, and ${figure(waiting)} waiting.`
    : `${counted(done, "page")} done and ${figure(waiting)} waiting, ${depth === null ? "from the sitemap" : `${counted(depth, "click")} deep`}.`;
  const rows = job.latest.map(
    ({ status, url, error }) =>
      html`<tr><td>${readable(url)}${error && html`<small>${withoutFlags(error.message)}</small>`}</td><td class="number">${status ?? "–"}</td></tr>`,
  );
  return html`<p class="lead">${job.progress.done > 0 ? words : "Starting the browser…"}</p>
    <progress aria-label="Done, of those known so far"${done > 0 && html` value="${done}" max="${done + waiting}"`}></progress>
    ${rows.length > 0 && html`<table><thead><tr><th>Latest pages</th><th class="number">Status</th></tr></thead><tbody>${rows}</tbody></table>`}
    ${warningsView(job)}`;
}

export function crawlView(job: CrawlJob, stored: StoredCrawls): Markup {
  const { id, name, error, order, skips, progress, reused } = job;
  const button = (action: string, label: string): Markup =>
    html`<form method="post" action="/crawls/${id}/${action}"><button>${label}</button></form>`;
  if (job.isBusy) {
    return layout(
      "Crawling",
      html`<div class="row spread"><h1>Crawling ${name}</h1>${button("stop", "Stop")}</div>
        <p class="aside">You can leave this page: the crawl goes on.</p>
        <div data-live="/crawls/${id}/events">${progressView(job)}</div>`,
    );
  }
  const isStopped = job.control.signal.aborted;
  const crawls = stored.crawls();
  // It may have been deleted since.
  const [key, ...others] = job.keys().filter((own) => crawls.some((crawl) => sitePath(crawl) === sitePath(own)));
  const opened = key && stored.open(key);
  const hasEarlier = crawls.some(
    ({ app, domain, date }) => app === key?.app && domain === key.domain && byDate(date, key.date) < 0,
  );
  const incremental = opened && order.settings.incremental ? incrementalWords(opened.site.pages) : undefined;
  const title = error ? "The crawl failed" : isStopped ? "The crawl was stopped" : "The crawl is done";
  const skipped = leftOut(skips, order.settings).map(
    ({ what, advice, examples }) =>
      html`${withoutFlags(`${what}.${advice ? ` ${advice}.` : ""}`)}${examples[0] && html`<small>such as ${examples[0]}</small>`}`,
  );
  const sites = others.slice(0, MOST_SITES).map((other) => html`<a href="${sitePath(other)}">${other.domain}</a>`);
  return layout(
    title,
    html`<h1>${title}</h1>
      ${error && notice(error)}
      ${opened && !error && html`<p class="lead">${others.length > 0 && `On ${key.domain}: `}${verdictLines(opened.gap(), opened.site.pages, opened.audit()).join(" ")}</p>`}
      ${opened && !error && hiddenWords(opened.audit()).map((words) => html`<p><a href="${sitePath(key)}#hidden">${words}</a></p>`)}
      ${reused > 0 && remark(`${counted(reused, "page was", "pages were")} stored earlier, and not fetched now. To see what has changed since, crawl again.`)}
      ${incremental && html`<p>${incremental.sentence}</p><div class="aside">${listView(firstOf(incremental.reasons, 3, withoutFlags))}</div>`}
      <div class="row actions">${key && html`<a class="button primary" href="${sitePath(key)}">Read the audit</a>`}
        ${key && hasEarlier && !error && html`<a class="button" href="${sitePath(key, "changes")}">See what has changed</a>`}
        ${isStopped ? button("resume", "Go on with it") : !error && button("again", "Crawl again")}
        <a class="button" href="/crawls/${id}/form">${error ? "Try again" : "Crawl further"}</a></div>
      <p>${counted(progress.done, "URL is", "URLs are")} stored. ${opened && externalSentences(opened.site).join(" ")}</p>
      ${sites.length > 0 && html`<h2>Other sites of this crawl</h2>${listView(sites)}`}
      ${skipped.length > 0 && html`<h2>Left out</h2>${listView(skipped)}`}
      ${warningsView(job)}`,
  );
}
