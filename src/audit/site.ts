import type { CrawlRecord } from "../cache/crawl-record.ts";
import type { Page } from "../cache/page.ts";
import type { Analysis } from "../diff/analysis.ts";
import { type LinkGraph, linkGraph } from "./graph/link-graph.ts";

/** Some pages, among all that were crawled with them: a link from another page or subdomain still counts. */
export interface Site {
  /** The pages that were asked for. */
  pages: Page[];
  /** One field of the page's analysis, from the index. */
  analysis<Name extends keyof Analysis>(page: Page, name: Name): Analysis[Name];
  graph(): LinkGraph;
}

export function siteOfPages(
  pages: Page[],
  analysis: Site["analysis"],
  around: () => { pages: Page[]; records: CrawlRecord[] },
): Site {
  let graph: LinkGraph | undefined;
  return {
    pages,
    analysis,
    graph() {
      graph ??= linkGraph(around(), (page) => analysis(page, "urls"));
      return graph;
    },
  };
}
