import { counted } from "../../wording.ts";
import { type GraphNode, linksFrom, passagesFrom, type Way } from "./graph-node.ts";

/** What can be reached from the seeds in one way. */
export interface Reach {
  /** All that is reached, the nearest first. */
  nodes: GraphNode[];
  /** Null: not reached. */
  depthOf(node: GraphNode): number | null;
  /** The node before it on a shortest path. */
  parentOf(node: GraphNode): GraphNode | undefined;
  /** From a seed to `node`; empty if it is not reached. */
  pathTo(node: GraphNode): GraphNode[];
  /** Every page within this many clicks is known. Null if all that can be reached is. */
  knownWithin: number | null;
  /** How many of the URLs reached have unknown links. */
  openEnds: number;
}

/** Breadth first, where a redirect or a frame costs no click. */
export function reach(all: GraphNode[], seeds: GraphNode[], way: Way): Reach {
  const nodes: GraphNode[] = [];
  const [depths, parents] = [new Int32Array(all.length).fill(-1), new Int32Array(all.length).fill(-1)];
  /** False if it was found before. */
  function find(node: GraphNode, depth: number, parent?: GraphNode): boolean {
    if (depths[node.id] !== -1) return false;
    [depths[node.id], parents[node.id]] = [depth, parent?.id ?? -1];
    return nodes.push(node) > 0;
  }
  for (const seed of seeds) find(seed, 0);
  let knownWithin: number | null = null;
  let openEnds = 0;

  for (let level = [...seeds], depth = 0; level.length > 0; depth++) {
    // The array's iterator also visits what is pushed on the way.
    for (const parent of level) {
      for (const target of passagesFrom(parent, way)) if (find(target, depth, parent)) level.push(target);
    }
    const next: GraphNode[] = [];
    for (const parent of level) {
      if (parent.isOpen) openEnds++;
      // An unknown URL could be a redirect to any page, so even its own level is not wholly known.
      if (parent.isOpen || (way !== "source" && parent.page?.unrendered)) knownWithin ??= Math.max(depth - 1, 0);
      for (const target of linksFrom(parent, way)) if (find(target, depth + 1, parent)) next.push(target);
    }
    level = next;
  }

  const parentOf = (node: GraphNode): GraphNode | undefined => all[parents[node.id] ?? -1];
  const depthOf = ({ id }: GraphNode): number | null => (depths[id] === -1 ? null : (depths[id] ?? null));
  return {
    nodes,
    knownWithin,
    openEnds,
    parentOf,
    depthOf,
    pathTo(node) {
      const path: GraphNode[] = [];
      for (let at = depthOf(node) === null ? undefined : node; at; at = parentOf(at)) path.push(at);
      return path.reverse();
    },
  };
}

/** All that can be said of a page that was not found on one side. */
export function notReached(knownWithin: number | null): string {
  if (knownWithin === null) return "unreachable";
  return knownWithin > 0 ? `not reached within ${counted(knownWithin, "click")}` : "not reached in this crawl";
}
