import { remembered } from "../../remembering.ts";
import { counted } from "../../wording.ts";
import { doubtOf } from "../graph/doubt.ts";
import { chainFrom } from "../graph/graph-node.ts";
import { needsJs } from "../graph/needs-js.ts";
import type { Site } from "../site.ts";

export interface Cost {
  /** The pages to which every way leads through the block. */
  onlyWayTo: number;
  /** Its targets that source links were not seen to reach, crawled or not. */
  leadsToHidden: number;
  /** In a sentence, which claims no more than the crawl can know. */
  cost: string;
}

const isCutShort = remembered(({ graph }: Site) => doubtOf(graph(), "either")?.isSlight === false);

/** `urls` are the block's targets on the pages that were asked about. */
export function costOf(site: Site, urls: string[], onlyWayTo: number): Cost {
  const graph = site.graph();
  const ends = [
    ...new Set(urls.flatMap((url) => graph.nodeOf(url) ?? []).map((node) => chainFrom(node).at(-1) ?? node)),
  ];
  const unreached = ends.filter((node) => graph.reach("source").depthOf(node) === null);
  const hidden = unreached.filter((node) => needsJs(graph, node)).length;
  const uncrawled = unreached.filter(({ page, isOpen }) => !page && isOpen).length;
  const [they, are, lead] = urls.length > 1 ? ["They", "are", "lead"] : ["It", "is", "leads"];
  const soFar = isCutShort(site) ? ", as far as this crawl went" : "";

  function sentence(): string {
    const subject = site.pages.length === 1 ? "Across the site, the block is" : `${they} ${are}`;
    if (onlyWayTo > 0) return `${subject} the only way to ${counted(onlyWayTo, "page")}${soFar}.`;
    if (hidden > 0)
      return `${they} ${lead} to ${counted(hidden, "page")} that only JavaScript reaches, from here and elsewhere${soFar}.`;
    if (uncrawled > 0)
      return `${they} ${lead} to ${counted(uncrawled, "URL")} that this crawl did not visit, and saw in no page's source.`;
    if (graph.seeds.some(({ page }) => page?.listed))
      return "A list of URLs cannot show which pages that hides. Crawl the site from its home page to find out.";
    if (unreached.length > 0 || ends.length === 0) return `${they} ${are} not the only way to any crawled page.`;
    return `Links in the source reach the same ${ends.length > 1 ? "pages" : "page"} too.`;
  }
  return { onlyWayTo, leadsToHidden: hidden + uncrawled, cost: sentence() };
}
