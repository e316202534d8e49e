import { isDestination } from "../../cache/page.ts";
import { ofAllUrls } from "../../diff/checks/check.ts";
import { some } from "../../diff/checks/phrases.ts";
import { groupedBy } from "../../grouping.ts";
import { counted } from "../../wording.ts";
import type { SiteCheck } from "./site-check.ts";

const sentence = (urls: string[], cause: string): string =>
  `${counted(urls.length, "link appears", "links appear")} only after ${cause}: ${some(urls)}.`;

export const needsInteraction: SiteCheck = {
  id: "needs-interaction",
  severity: "warning",
  title: "Links appear only after scrolling",
  why: "Google renders a page in a tall window and does not scroll, so it may well miss these links. Other crawlers do too.",
  fix: "Send the links in the source, or add them without waiting for the block to come into view. Give a 100vh section a max-height.",
  onSite({ pages, analysis, graph }) {
    // A link to another site, or to a page that other links lead to, costs this site nothing.
    function isOnlyWay(url: string): boolean {
      const node = graph().nodeOf(url);
      return node !== undefined && graph().reach("either").depthOf(node) === null;
    }
    return pages.filter(isDestination).flatMap((page) => {
      if (page.movesTo) return [];
      const links = graph().nodeOf(page.url)?.stored?.afterInteraction.length
        ? analysis(page, "diff")?.afterInteraction
        : [];
      return [...groupedBy(links ?? [], ({ target }) => `scrolling to ${target}`)].map(([cause, same]) => {
        const urls = same.map(({ url }) => url);
        const severity = urls.some(isOnlyWay) ? undefined : "info";
        return { url: page.url, cause, severity, message: sentence(urls, cause), source: null, rendered: urls };
      });
    });
  },
  summary: ofAllUrls(sentence),
};
