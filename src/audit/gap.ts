import { isDestination, type Page } from "../cache/page.ts";
import type { ControlAction, InteractionLink, Link } from "../diff/link.ts";
import { scriptName } from "../diff/script-name.ts";
import { groupedBy } from "../grouping.ts";
import { tracked } from "../progress.ts";
import { doubtOf } from "./graph/doubt.ts";
import { needsInteraction, needsJs } from "./graph/needs-js.ts";
import type { Site } from "./site.ts";

/** One link target, and the pages on which it differs. */
export interface LinkGroup extends Link {
  pages: string[];
}

/** What JavaScript changes across a set of pages. */
export interface Gap {
  /** The pages that have both a source and a rendered DOM, and no error status. */
  comparedPages: number;
  /** Each target once, the most widespread first. */
  jsOnlyLinks: LinkGroup[];
  sourceOnlyLinks: LinkGroup[];
  /** Those that neither side has, and that appear after a hover, a click or a scroll. */
  afterInteractionLinks: (LinkGroup & ControlAction)[];
  /** The pages that only such links lead to. */
  afterInteractionPages: string[];
  /** The pages that were fetched without a browser, and so are not compared. */
  unrenderedPages: number;
  /** The compared pages that JavaScript may have had more to add to: they are `unfinished`, this script or data has `failed`, or interaction had to leave something out. */
  partlySeen: { url: string; failed?: string }[];
  /** The pages that have JS-only links, those with the most first. */
  worstPages: { url: string; jsOnly: number }[];
  /** The lines of script that add links, those with the most targets first. */
  scripts: { name: string; links: number; pages: number }[];
  /** The pages that links lead to from the seeds with JavaScript, and not without. */
  jsOnlyPages: string[];
  /** False if source links lead to pages that were not crawled, and that may link to some of `jsOnlyPages`. */
  isCertain: boolean;
  /** Where the crawl was whole but for a few pages that failed: a sentence that names them, to follow `jsOnlyPages`. */
  doubt?: string;
}

/** Judging pages takes the links of the whole site, which a look at one page's links can do without. */
export function gapOf(site: Site, { judgesPages } = { judgesPages: true }): Gap {
  return gapFrom(site, (page) => site.analysis(page, "diff"), judgesPages);
}

/** Enough for a verdict, and much quicker: its JS-only links are bare URLs, and it has no `scripts`. */
export function bareGapOf(site: Site): Gap {
  const bare = (urls: string[]): Link[] => urls.map((url) => ({ url, text: "" }));
  function diffOf(page: Page): Links | undefined {
    const { isCompared, jsOnly = [], afterInteraction = [] } = site.graph().nodeOf(page.url)?.stored ?? {};
    const later = afterInteraction.length > 0 ? site.analysis(page, "diff")?.afterInteraction : undefined;
    return isCompared && { jsOnly: bare(jsOnly), sourceOnly: [], afterInteraction: later };
  }
  return { ...gapFrom(site, diffOf, true), scripts: [] };
}

type Links = { jsOnly: Link[]; sourceOnly: Link[]; afterInteraction?: InteractionLink[] };

function gapFrom(site: Site, diffOf: (page: Page) => Links | undefined, judgesPages: boolean): Gap {
  const jsOnly = new Map<string, LinkGroup>();
  const sourceOnly = new Map<string, LinkGroup>();
  const afterInteraction = new Map<string, LinkGroup & ControlAction>();
  const partlySeen: Gap["partlySeen"] = [];
  const scripts = new Map<string, { links: Set<string>; pages: number }>();
  const worstPages: Gap["worstPages"] = [];
  let comparedPages = 0;
  // An error page's menu is no finding, unless there is nothing else.
  const pages = site.pages.some(isDestination) ? site.pages.filter(isDestination) : site.pages;
  for (const page of tracked("Comparing links", pages)) {
    const diff = diffOf(page);
    if (!diff) continue;
    comparedPages++;
    addToGroups(jsOnly, diff.jsOnly, page.url);
    addToGroups(sourceOnly, diff.sourceOnly, page.url);
    addToGroups(afterInteraction, diff.afterInteraction ?? [], page.url);
    const [failed] = site.analysis(page, "missingCode");
    const urls = judgesPages ? site.graph().nodeOf(page.url)?.stored : site.analysis(page, "urls");
    const { withheld, isCutShort } = urls?.unexplored ?? {};
    if (failed || page.unfinished || withheld || isCutShort)
      partlySeen.push({ url: page.url, ...(failed && { failed }) });
    if (diff.jsOnly.length > 0) worstPages.push({ url: page.url, jsOnly: diff.jsOnly.length });
    for (const [name, links] of groupedBy(diff.jsOnly, ({ addedBy }) => scriptName(addedBy, page.url))) {
      const script = scripts.get(name) ?? { links: new Set(), pages: 0 };
      for (const { url } of links) script.links.add(url);
      script.pages++;
      scripts.set(name, script);
    }
  }
  const nodes = judgesPages ? site.pages.flatMap(({ url }) => site.graph().nodeOf(url) ?? []) : [];
  const pagesThat = (need: typeof needsJs): string[] =>
    nodes.flatMap((node) => (need(site.graph(), node) ? node.url : [])).sort();
  const doubt = judgesPages ? doubtOf(site.graph()) : undefined;
  return {
    comparedPages,
    jsOnlyLinks: mostWidespreadFirst(jsOnly),
    sourceOnlyLinks: mostWidespreadFirst(sourceOnly),
    afterInteractionLinks: mostWidespreadFirst(afterInteraction),
    partlySeen,
    worstPages: worstPages.sort((a, b) => b.jsOnly - a.jsOnly || (a.url < b.url ? -1 : 1)),
    scripts: [...scripts]
      .map(([name, { links, pages }]) => ({ name, links: links.size, pages }))
      .sort((a, b) => b.links - a.links || b.pages - a.pages),
    jsOnlyPages: pagesThat(needsJs),
    afterInteractionPages: pagesThat(needsInteraction),
    unrenderedPages: site.pages.filter((page) => page.unrendered && isDestination(page)).length,
    isCertain: judgesPages && !doubt,
    ...(doubt?.isSlight && { doubt: `${doubt.words} some of them.` }),
  };
}

function addToGroups<T extends Link>(groups: Map<string, T & LinkGroup>, links: T[], page: string): void {
  for (const link of links) {
    const group: T & LinkGroup = groups.get(link.url) ?? { ...link, pages: [] };
    group.text ||= link.text;
    group.pages.push(page);
    groups.set(link.url, group);
  }
}

const mostWidespreadFirst = <T extends LinkGroup>(groups: Map<string, T>): T[] =>
  [...groups.values()].sort((a, b) => b.pages.length - a.pages.length || (a.url < b.url ? -1 : 1));
