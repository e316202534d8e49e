// What an audit could not see, in sentences.
import { isDestination } from "../cache/page.ts";
import { abridged, domainOf } from "../cache/url.ts";
import { quoted, some } from "../diff/checks/phrases.ts";
import type { Unexplored } from "../diff/facts/unexplored.ts";
import { counted } from "../wording.ts";
import { barredToOwnBot } from "./bots/own-bot.ts";
import { externalSentences } from "./external-links.ts";
import { pageNamed } from "./graph/named-page.ts";
import { faultAt } from "./indexing/targets.ts";
import type { Site } from "./site.ts";

export function gapsOf(site: Site): string[] {
  const { pages } = site;
  const failed = pages.filter(({ error }) => error);
  const causes = [...new Set(failed.map(({ error }) => error?.code))].join(", ");
  const erring = pages.filter(({ error, status }) => !error && (status ?? 0) >= 400).length;
  const unfinished = pages.filter((page) => page.unfinished);
  const pending = [...new Set(unfinished.flatMap((page) => page.pending ?? []))].map(abridged);
  const unrendered = pages.filter((page) => page.unrendered && isDestination(page)).length;
  const inFirefox = pages.filter((page) => page.browser && isDestination(page)).length;
  const external = externalSentences(site);
  return [
    unrendered > 0 &&
      `${counted(unrendered, "page was", "pages were")} not rendered, and so checked only by what the server sends.`,
    inFirefox > 0 &&
      `${counted(inFirefox, "page was", "pages were")} rendered in Firefox, whereas Google renders with Chromium. Some click handlers that open a page are found only in Chromium.`,
    failed.length > 0 && `${counted(failed.length, "page")} failed in the crawl (${causes}), and could not be checked.`,
    erring > 0 &&
      `${counted(erring, "page")} answered with an error status. The content of error pages is not checked.`,
    unfinished.length > 0 &&
      `${counted(unfinished.length, "page was", "pages were")} read while still loading or about to reload, so JavaScript may change more.${pending.length > 0 ? ` Still on the way: ${some(pending)}.` : ""}`,
    uncrawledVersions(site),
    external.length > 1 && external.join(" "),
    ...visitorGaps(site),
  ].filter((gap) => gap !== false);
}

/** Those on other sites are left out: no crawl of this one would fetch them. */
function uncrawledVersions(site: Site): string | false {
  const graph = site.graph();
  const named = new Set(
    site.pages.filter(isDestination).flatMap(({ url }) => graph.nodeOf(url)?.stored?.versions ?? []),
  );
  const hosts = new Set(site.pages.map(({ url }) => domainOf(url)));
  const urls = [...named].filter((url) => hosts.has(domainOf(url)) && !pageNamed(graph, url) && !faultAt(site, url));
  return (
    urls.length > 0 &&
    `Canonicals or hreflang name ${counted(urls.length, "URL")} that the crawl did not get to, and so could not check: ${some(urls.map(abridged), 1)}.`
  );
}

/** Where a person would find more than the crawl did, or the bot that it was named after would get less. */
export function visitorGaps(site: Site): string[] {
  const all = site.pages.filter(isDestination).flatMap(({ url }) => {
    const unexplored = site.graph().nodeOf(url)?.stored?.unexplored;
    return unexplored ? { url, ...unexplored } : [];
  });
  const having = (sign: keyof Unexplored): typeof all => all.filter((page) => page[sign]);
  const [closed, withheld, cut] = [having("closedMenus"), having("withheld"), having("isCutShort")];
  function suchAs([first]: typeof all, names: string[] = []): string {
    const named = names.filter(Boolean).slice(0, 2).map(quoted);
    return `such as ${named.length > 0 ? `${some(named)} on ` : "on "}${first?.url}`;
  }
  return [
    closed.length > 0 &&
      `${counted(closed.length, "page has", "pages have")} closed menus with no links in them, ${suchAs(closed, closed[0]?.closedMenus)}. A crawl with --interact opens them.`,
    withheld.length > 0 &&
      `On ${counted(withheld.length, "page")}, a control led to a request that could change something, ${suchAs(withheld, withheld[0]?.withheld)}. That was not sent, so links may be missing.`,
    cut.length > 0 &&
      `On ${counted(cut.length, "page")}, interaction ended before every control was tried, ${suchAs(cut)}. A person may find more links.`,
    barredToOwnBot(site),
  ].filter((gap) => typeof gap === "string");
}
