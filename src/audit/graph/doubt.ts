import { some } from "../../diff/checks/phrases.ts";
import { counted } from "../../wording.ts";
import type { GraphNode, Way } from "./graph-node.ts";
import type { LinkGraph } from "./link-graph.ts";

/** Why a page that links were not seen to reach might be reached after all. */
export interface Doubt {
  /** The crawl was whole, but for a few pages that failed. */
  isSlight: boolean;
  /** Ends in "might link to", for the caller to say to what. */
  words: string;
}

export function doubtOf(graph: LinkGraph, way: Way = "source"): Doubt | undefined {
  const { nodes } = graph.reach(way);
  const open = nodes.filter(({ isOpen }) => isOpen);
  if (open.length === 0) return undefined;
  if (open.some(({ page }) => !page))
    return { isSlight: false, words: `The crawl did not cover ${counted(open.length, "URL")} that might link to` };
  const named = ({ url, page }: GraphNode): string => `${url} (${page?.error?.code ?? `status ${page?.status}`})`;
  return {
    isSlight: open.length <= Math.max(3, nodes.length / 20),
    words: `${some(open.map(named))} could not be read, and might link to`,
  };
}
