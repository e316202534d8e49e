import type { Page } from "../cache/page.ts";
import type { PageDiff } from "./analysis.ts";
import type { Link } from "./links.ts";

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
  /** The pages that have JS-only links, those with the most first. */
  worstPages: { url: string; jsOnly: number }[];
  /**
   * The pages that links lead to from the seeds with JavaScript, and not without. Only links on the given pages are
   * known: a page that was not crawled may still link to them.
   */
  jsOnlyPages: string[];
}

interface Lookup {
  diff(page: Page): PageDiff | undefined;
  sourceLinks(page: Page): Link[];
}

export function gapOf(pages: Page[], lookup: Lookup): Gap {
  const jsOnly = new Map<string, LinkGroup>();
  const sourceOnly = new Map<string, LinkGroup>();
  const worstPages: Gap["worstPages"] = [];
  let comparedPages = 0;
  // An error page's menu is no finding, unless there is nothing else.
  for (const page of pages.some(isDestination) ? pages.filter(isDestination) : pages) {
    const diff = lookup.diff(page);
    if (!diff) continue;
    comparedPages++;
    addToGroups(jsOnly, diff.jsOnly, page.url);
    addToGroups(sourceOnly, diff.sourceOnly, page.url);
    if (diff.jsOnly.length > 0) worstPages.push({ url: page.url, jsOnly: diff.jsOnly.length });
  }
  return {
    comparedPages,
    jsOnlyLinks: mostWidespreadFirst(jsOnly),
    sourceOnlyLinks: mostWidespreadFirst(sourceOnly),
    worstPages: worstPages.sort((a, b) => b.jsOnly - a.jsOnly || (a.url < b.url ? -1 : 1)),
    jsOnlyPages: jsOnlyPages(pages, lookup),
  };
}

function addToGroups(groups: Map<string, LinkGroup>, links: Link[], page: string): void {
  for (const link of links) {
    const group = groups.get(link.url) ?? { ...link, pages: [] };
    group.text ||= link.text;
    group.pages.push(page);
    groups.set(link.url, group);
  }
}

const mostWidespreadFirst = (groups: Map<string, LinkGroup>): LinkGroup[] =>
  [...groups.values()].sort((a, b) => b.pages.length - a.pages.length || (a.url < b.url ? -1 : 1));

function jsOnlyPages(pages: Page[], lookup: Lookup): string[] {
  const byUrl = new Map(pages.map((page) => [page.url, page]));
  // A seed is where a crawl began. The target of its redirect also has depth 0, but has to be reached.
  const reached = new Set(pages.filter((page) => page.depth === 0 && page.referrer === null));
  const spread = (targetsOf: (page: Page) => (string | undefined)[]): void => {
    // A set's iterator also visits what is added on the way.
    for (const page of reached) {
      for (const url of reached.size < byUrl.size ? targetsOf(page) : []) {
        const target = url && byUrl.get(url);
        if (target) reached.add(target);
      }
    }
  };
  const urls = (links: Link[] = []): string[] => links.map(({ url }) => url);

  spread((page) => [...urls(lookup.sourceLinks(page)), page.redirectKind === "js" ? undefined : page.redirectsTo]);
  const withoutJs = new Set(reached);
  spread((page) => [
    ...urls(withoutJs.has(page) ? [] : lookup.sourceLinks(page)),
    ...urls(lookup.diff(page)?.jsOnly),
    page.redirectsTo,
  ]);
  return [...reached]
    .filter((page) => !withoutJs.has(page) && isDestination(page))
    .map(({ url }) => url)
    .sort();
}

/** A page that a visitor ends up on: no redirect, no error page, no failure. */
export function isDestination({ status, redirectsTo, error }: Page): boolean {
  return status !== null && status < 400 && !redirectsTo && !error;
}
