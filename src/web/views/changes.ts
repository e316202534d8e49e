import { changes } from "../../audit/changes/changes.ts";
import { changeSections, changesHeadline } from "../../report/change-words.ts";
import { addressesOf } from "../../report/html/addresses.ts";
import { html, type Markup } from "../../report/html/markup.ts";
import { listView } from "../../report/html/overview.ts";
import { counted, figure } from "../../wording.ts";
import { sitePath } from "../paths.ts";
import type { OpenedCrawl } from "../stored-crawls.ts";
import { siteLayout, tabs } from "./layout.ts";

const MOST_LINES = 100;

export function changesView({ key, place, site, dates }: OpenedCrawl, wanted: string | undefined): Markup {
  const others = dates().filter((date) => date !== key.date);
  const other = wanted ?? others.findLast((date) => date < key.date) ?? others[0];
  if (!other)
    return siteLayout(
      key,
      "changes",
      html`<h1>Changes</h1><p class="lead">This is the only crawl of ${key.domain}. Crawl it again on another day, and what has changed shows here.</p>`,
    );

  const [from, to] = [other, key.date].sort();
  const result = changes(key.domain, { ...place, from, to });
  // A page that this crawl lacks is shown as the other has it.
  const { link, within } = addressesOf(site.pages, (url) =>
    sitePath(site.graph().nodeOf(url)?.page ? key : { ...key, date: other }, "page", { url }),
  );
  const sections = changeSections(result).map(({ heading, lines }) => {
    const items = lines
      .slice(0, MOST_LINES)
      .map(
        ({ what, urls }) =>
          html`${urls.length > 1 && `${counted(urls.length, "page")}, such as `}${link(urls[0] ?? "")}${what && html`<small>${within(what)}</small>`}`,
      );
    return html`<h2>${heading}</h2>${listView([...items, ...(lines.length > MOST_LINES ? [`and ${figure(lines.length - MOST_LINES)} more`] : [])])}`;
  });
  const choice =
    others.length > 1 &&
    tabs(
      "The date to compare with",
      others.map((date) => [sitePath(key, "changes", { from: date }), date, date === other]),
      "switch",
    );
  return siteLayout(
    key,
    "changes",
    html`<div class="row spread"><h1>Changes</h1>${choice}</div><p class="lead">${changesHeadline(result)}</p><div class="aside">${listView(result.gaps)}</div>${sections}`,
  );
}
