import type { GraphNode } from "./graph-node.ts";

const CHUNK = 65_536;

/** Its function keeps a list of `nodes` as their ids, end to end with the others, and returns what reads it again. */
export function listKeeper(nodes: GraphNode[]): (list: GraphNode[]) => () => GraphNode[] {
  let [chunk, used] = [new Uint32Array(), 0];
  return (list) => {
    if (used + list.length > chunk.length) [chunk, used] = [new Uint32Array(Math.max(list.length, CHUNK)), 0];
    const start = used;
    for (const { id } of list) chunk[used++] = id;
    return reader(nodes, chunk, start, used);
  };
}

/** Apart, so that it does not hold on to the list. */
const reader = (nodes: GraphNode[], ids: Uint32Array, start: number, end: number) => (): GraphNode[] => {
  const list: GraphNode[] = new Array(end - start);
  for (let at = start; at < end; at++) list[at - start] = nodes[ids[at] as number] as GraphNode;
  return list;
};
