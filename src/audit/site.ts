import type { CrawlRecord } from "../cache/crawl-record.ts";
import type { Page } from "../cache/page.ts";
import { type SiteFile, siteFilesOf } from "../cache/site-files.ts";
import { domainOf } from "../cache/url.ts";
import type { Analysis } from "../diff/analysis.ts";
import type { Fields } from "../diff/facts/facts.ts";
import { once } from "../remembering.ts";
import type { IgnoreRule } from "./config/ignore-rule.ts";
import { siteTest } from "./config/rule-site.ts";
import { type LinkGraph, linkGraph } from "./graph/link-graph.ts";

/** Some pages, among all that were crawled with them: a link from another page or subdomain still counts. */
export interface Site {
  /** The pages that were asked for. */
  pages: Page[];
  /** One field of the page's analysis, from the index. */
  analysis<Name extends keyof Analysis>(page: Page, name: Name): Analysis[Name];
  graph(): LinkGraph;
  /** The robots.txt and sitemaps that were kept. */
  files(): SiteFile[];
  /** The folder of the crawl that has this page. */
  folderOf(page: Page): string;
  /** What its audit is to hide. Rules for other sites are left out. */
  rules(): IgnoreRule[];
}

export interface Surroundings {
  pages: Page[];
  crawls: { domain: string; folder: string; record: CrawlRecord }[];
}

export function siteOfPages(
  pages: Page[],
  { analysis, rules }: Pick<Site, "analysis" | "rules">,
  find: () => Surroundings,
): Site {
  const around = once(find);
  const records = (): CrawlRecord[] => around().crawls.map(({ record }) => record);
  return {
    pages,
    analysis,
    rules: once(() =>
      rules().filter((rule) => {
        const isOnSite = siteTest(rule);
        return rule.site === undefined || pages.some(({ url }) => isOnSite(url));
      }),
    ),
    graph: once(() => linkGraph({ pages: around().pages, records: records() }, (page) => analysis(page, "urls"))),
    files: once(() => around().crawls.flatMap(({ folder, record }) => siteFilesOf(folder, record))),
    folderOf: ({ url }) => around().crawls.find(({ domain }) => domain === domainOf(url))?.folder ?? "",
  };
}

/** The same site and graph. What is remembered for it, as the checks do much, goes with it. */
export const passing = (site: Site): Site => ({ ...site });

/** What the page says in the end: after JavaScript, or in its source where it has no DOM. */
export function finalFields({ analysis }: Pick<Site, "analysis">, page: Page): Fields | undefined {
  const fields = analysis(page, "fields");
  return fields?.rendered ?? fields?.source;
}
