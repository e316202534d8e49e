// Which blocks every way to a page has to pass.
import type { Block } from "../../diff/causes/js-only.ts";
import { tellProgress } from "../../progress.ts";
import { once, remembered } from "../../remembering.ts";
import { type GraphNode, passagesFrom } from "../graph/graph-node.ts";
import { shareValues } from "../shared-values.ts";
import type { Site } from "../site.ts";

/** The JS-only links of all crawled pages, by block. */
export interface BlockGraph {
  blocksOf(node: GraphNode): Block[];
  /** The block that holds a JS-only link. `isShared`: another block of that page has the link too. */
  blockOf(from: GraphNode, to: GraphNode): { block: Block; isShared: boolean } | undefined;
  /** The blocks without which no way would lead to the page, one of each cause. */
  onlyWaysTo(node: GraphNode): Block[];
}

export const blockGraphOf: (site: Site) => BlockGraph = remembered((site) => {
  const graph = site.graph();
  const blocksOf = remembered(({ page, stored }: GraphNode) => {
    const blocks = page && stored?.jsOnly.length ? site.analysis(page, "blocks") : [];
    return blocks.map((block) => {
      const all = stored?.jsOnly ?? [];
      const hasAll = block.urls.length === all.length && block.urls.every((url, i) => url === all[i]);
      const urls = hasAll ? all : graph.shared(block.urls);
      block.urls = [];
      return Object.assign(shareValues(site, block), { urls });
    });
  });
  function blocksOn(from: GraphNode): Map<GraphNode | undefined, { block: Block; isShared: boolean }> {
    const found = new Map<GraphNode | undefined, { block: Block; isShared: boolean }>();
    for (const block of blocksOf(from)) {
      const shared = new Set(block.shared);
      for (const url of block.urls) {
        const to = graph.nodeOf(url);
        const other = found.get(to);
        if (other) other.isShared ||= other.block !== block;
        else found.set(to, { block, isShared: shared.has(url) });
      }
    }
    return found;
  }

  // Each page begins with the blocks on the first way to it, and loses those that another way does without.
  const { depthOf, nodes: reached } = graph.reach("source");
  const ways = new Map<GraphNode, Block[]>();
  const pending = new Set(reached);
  for (const from of pending) {
    pending.delete(from);
    tellProgress({ doing: "Finding the ways to each page" });
    const own = ways.get(from) ?? [];
    const blocks = once(() => blocksOn(from));
    const offer = (to: GraphNode, isJsOnly: boolean): void => {
      const known = ways.get(to);
      if (known?.length === 0 || depthOf(to) !== null) return;
      const { block, isShared } = (isJsOnly && blocks().get(to)) || {};
      const way = !block || isShared || has(own, block) ? own : [...own, block];
      const left = known ? known.filter((one) => has(way, one)) : way;
      if (left.length === known?.length) return;
      ways.set(to, left);
      pending.add(to);
    };
    for (const links of [from.both(), from.sourceOnly, passagesFrom(from, "either")])
      for (const to of links) offer(to, false);
    for (const to of from.jsOnly) offer(to, true);
  }
  const knownBlocksOn = remembered(blocksOn);
  return { blocksOf, blockOf: (from, to) => knownBlocksOn(from).get(to), onlyWaysTo: (node) => ways.get(node) ?? [] };
});

const has = (blocks: Block[], { cause }: Block): boolean => blocks.some((block) => block.cause === cause);
