// How many pages lie behind each of many nodes. A search from each would take the square of a site's size, so circles
// of links are merged first, and then all searches run at once, a bit for each page.

/** Pages counted in one pass, which bounds the memory. */
const BITS = 4096;

/** For each node, how many of those that `counts` can be reached from it, itself included. Nodes are numbered from 0. */
export function reachableCounts(links: number[][], counts: (node: number) => boolean): number[] {
  const { groupOf, groups } = circles(links);
  const below = groups.map((members, group) =>
    [...new Set(members.flatMap((node) => links[node] ?? []).map((node) => groupOf[node] ?? 0))].filter(
      (other) => other !== group,
    ),
  );
  const counted = links.map((_, node) => node).filter(counts);
  const totals = groups.map(() => 0);
  const words = Math.ceil(Math.min(BITS, counted.length) / 32);

  for (let first = 0; first < counted.length; first += BITS) {
    const bits = new Int32Array(groups.length * words);
    const set = (at: number, value: number): void => {
      bits[at] = (bits[at] ?? 0) | value;
    };
    for (const [i, node] of counted.slice(first, first + BITS).entries())
      set((groupOf[node] ?? 0) * words + (i >> 5), 1 << (i & 31));
    for (const [group, others] of below.entries()) {
      for (const other of others)
        for (let word = 0; word < words; word++) set(group * words + word, bits[other * words + word] ?? 0);
      for (let word = 0; word < words; word++)
        totals[group] = (totals[group] ?? 0) + bitCount(bits[group * words + word] ?? 0);
    }
  }
  return groupOf.map((group) => totals[group] ?? 0);
}

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Tarjan's strongly connected components, with a stack of its own. Each group comes after all that it links to. */
function circles(links: number[][]): { groupOf: number[]; groups: number[][] } {
  const groupOf = links.map(() => -1);
  const placeOf = links.map(() => -1);
  const groups: number[][] = [];
  const unplaced: number[] = [];
  const enter = (node: number): { node: number; next: number; lowest: number } => {
    const lowest = unplaced.push(node) - 1;
    placeOf[node] = lowest;
    return { node, next: 0, lowest };
  };

  for (const start of links.keys()) {
    const path = placeOf[start] === -1 ? [enter(start)] : [];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const target = links[step.node]?.[step.next++];
      if (target === undefined) {
        path.pop();
        const parent = path.at(-1);
        if (parent) parent.lowest = Math.min(parent.lowest, step.lowest);
        if (step.lowest !== placeOf[step.node]) continue;
        const members = unplaced.splice(step.lowest);
        for (const member of members) groupOf[member] = groups.length;
        groups.push(members);
      } else if (placeOf[target] === -1) path.push(enter(target));
      else if (groupOf[target] === -1) step.lowest = Math.min(step.lowest, placeOf[target] ?? 0);
    }
  }
  return { groupOf, groups };
}
