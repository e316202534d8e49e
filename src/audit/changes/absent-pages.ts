import { isDestination, type Page } from "../../cache/page.ts";
import { type GraphNode, linksFrom, passagesFrom } from "../graph/graph-node.ts";
import { showsItsLinks } from "../graph/link-graph.ts";
import type { Site } from "../site.ts";
import { steadyUrl } from "./volatile-values.ts";

/**
 * The pages of `site` that the `other` crawl would have found if they had been there: it covered a page that links to
 * them in `site`, or the sitemap that lists them. `isSure` is false where it stopped short of other pages that might link to them.
 */
export function absentFrom(other: Site, site: Site): { page: Page; isSure: boolean }[] {
  const [own, theirs] = [site.graph(), other.graph()];
  const known = new Set(theirs.nodes.map(({ url }) => steadyUrl(url)));
  const isUnknown = ({ url }: GraphNode): boolean => !known.has(steadyUrl(url));
  const isCovered = ({ url }: GraphNode): boolean => {
    const page = theirs.nodeOf(url)?.page;
    return page !== undefined && showsItsLinks(page);
  };

  const unlisted = theirs.coversSitemap ? own.nodes.filter((node) => node.page?.inSitemap && isUnknown(node)) : [];
  const frontier = new Set([...own.nodes.filter(isCovered), ...unlisted]);
  // A set's iterator also visits what is added on the way.
  for (const node of frontier) {
    for (const target of linksFrom(node, "either").concat(passagesFrom(node, "either"), node.afterInteraction))
      if (!frontier.has(target) && isUnknown(target)) frontier.add(target);
  }
  const isWhole = theirs.reach("either").openEnds === 0;
  return site.pages.filter(isDestination).flatMap((page) => {
    const node = own.nodeOf(page.url) as GraphNode;
    return frontier.has(node) && isUnknown(node)
      ? { page, isSure: isWhole && (!page.inSitemap || theirs.coversSitemap) }
      : [];
  });
}
