import { isCdnAddress } from "../../cache/url.ts";
import type { Analysis } from "../../diff/analysis.ts";
import { some } from "../../diff/checks/phrases.ts";
import { groupedBy } from "../../grouping.ts";
import { counted } from "../../wording.ts";
import { isOwnLink } from "../causes/link-causes.ts";
import { chainFrom, type GraphNode } from "../graph/graph-node.ts";
import { isRealPage } from "../graph/needs-js.ts";
import { hasOwnDom, type SiteCheck } from "./site-check.ts";

const WAYS = {
  "last way": "With JavaScript, no other link in this crawl leads there.",
  placeholder: "Only a placeholder goes, for content that the server streams after it.",
  reachable: "Other links still lead there.",
  "other sites": "That costs this site nothing.",
};

export const linksRemoved: SiteCheck = {
  id: "links-removed",
  severity: "warning",
  title: "JavaScript removes links",
  why: "Crawlers are shown links that visitors do not get, and one that renders the page may not count them.",
  fix: "Keep the links in the rendered page, or take them out of the source.",
  onSite(site) {
    const { nodeOf, reach } = site.graph();
    function kindOf({ url, inPlaceholder }: Analysis["removed"][number], page: string): keyof typeof WAYS {
      if (inPlaceholder) return "placeholder";
      if (!isOwnLink(site, url, page)) return "other sites";
      const node = nodeOf(url);
      return node && chainFrom(node).some((hop) => reach("rendered").depthOf(hop) !== null) ? "reachable" : "last way";
    }
    return site.pages.flatMap((page) => {
      const node = nodeOf(page.url) as GraphNode;
      if (!isRealPage(node) || !node.stored?.sourceOnly.length) return [];
      const removed = site.analysis(page, "removed").filter(({ url }) => !isCdnAddress(url));
      return [...groupedBy(removed, (link) => kindOf(link, page.url))].map(([cause, same]) => {
        const urls = same.map(({ url }) => url);
        return {
          url: page.url,
          cause,
          message: `JavaScript removes ${counted(urls.length, "link")}: ${some(urls)}. ${WAYS[cause]}`,
          source: urls,
          rendered: null,
          ...(cause !== "last way" && ({ severity: "info", fix: "Nothing needs to be done." } as const)),
        };
      });
    });
  },
  rulesOut: hasOwnDom,
};
