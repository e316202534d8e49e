import { pathOf } from "../../audit/lasting-names.ts";
import { abridged, readable } from "../../cache/url.ts";
import { groupedBy } from "../../grouping.ts";
import { type Content, html, type Markup } from "../../report/html/markup.ts";
import { listView } from "../../report/html/overview.ts";
import { counted, figure } from "../../wording.ts";
import type { CrawlJob } from "../crawl-jobs.ts";
import { sitePath } from "../paths.ts";
import type { ListedCrawl, StoredCrawls } from "../stored-crawls.ts";
import { layout } from "./layout.ts";

function crawlRow(crawl: ListedCrawl, isRunning: boolean): Markup {
  const { domain, date, pages, request } = crawl;
  const { mobile, userAgent, interact, render, profile, browser } = request?.options ?? {};
  const isStopped = request?.isFinished === false && !isRunning;
  const [start, ...others] = request?.urls ?? [];
  const path = start && pathOf(readable(start));
  const marks = [
    request && !start && "from a list or sitemap",
    others.length > 0
      ? `from ${counted(others.length + 1, "address", "addresses")}`
      : path && path !== "/" && `from ${abridged(path)}`,
    profile && `with the profile ${profile}`,
    browser === "firefox" && "in Firefox",
    mobile && "as a phone",
    userAgent && `as ${String(userAgent).slice(0, 40)}`,
    interact && "with interaction",
    render === false && "without JavaScript",
    isRunning ? "under way" : isStopped && "not finished",
  ].filter(Boolean);
  const which = `${domain} of ${date}`;
  return html`<tr><td><a href="${sitePath(crawl)}">${domain}</a>${marks.length > 0 && html`<small>${marks.join(", ")}</small>`}</td><td>${date}</td><td class="number">${figure(pages)}</td>
    <td class="number">${!isRunning && html`<a href="${sitePath(crawl, "again")}" aria-label="Crawl again: ${which}">Crawl again</a> <a href="${sitePath(crawl, "delete")}" aria-label="Delete: ${which}">Delete</a>`}</td></tr>`;
}

/** `form` comes with whatever is to be said above it. */
export function homeView(stored: StoredCrawls, jobs: CrawlJob[], form: Content): Markup {
  const crawls = stored.crawls();
  const busy = jobs.filter(({ isBusy }) => isBusy);
  const running = busy.map(
    ({ id, name, progress }) => html`<a href="/crawls/${id}">${name}</a>: ${counted(progress.done, "page")} so far`,
  );
  const tables = [...groupedBy(crawls, ({ app }) => app)].map(
    ([app, own], _, apps) => html`${(apps.length > 1 || app !== "default") && html`<h3>Project: ${app}</h3>`}
      <table class="crawls"><thead><tr><th>Site</th><th>Date</th><th class="number">URLs</th><td></td></tr></thead><tbody>
      ${own.map((crawl) =>
        crawlRow(
          crawl,
          busy.some((job) => job.writesTo(crawl)),
        ),
      )}
      </tbody></table>`,
  );
  return layout(
    "Start",
    html`<h1>What does your site hide behind JavaScript?</h1>
      <p class="lead">rendergap opens each page in a real browser, and compares what the server sent with what the scripts made of it.</p>
      ${form}
      ${running.length > 0 && html`<h2>Under way</h2>${listView(running)}`}
      <h2>Your crawls</h2>
      ${crawls.length > 0 ? tables : html`<p>There is none yet. The demo crawls a small, made-up shop on this machine, in a few seconds.</p><form method="post" action="/demo"><button>Try the demo</button></form>`}
      <p class="aside">Crawls are kept in <code>${stored.root}</code></p>`,
  );
}
