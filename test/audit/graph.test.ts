import fc from "fast-check";
import { expect, test } from "vitest";
import { reachableCounts } from "../../src/audit/graph/reachable-counts.ts";
import { graph } from "../../src/index.ts";
import { pathOf } from "../support/crawled.ts";
import { links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const SIZE = 14;
const path = (n) => (n === 0 ? "/" : `/${n}`);
const some = fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: 2 });
const randomPage = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.record({ both: some, js: some, removed: fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: 1 }) }),
  },
  { weight: 1, arbitrary: fc.record({ to: fc.nat(SIZE - 1), kind: fc.constantFrom("http", "js") }) },
);

/** A plain breadth-first search, with the edges that cost no click at the front of the queue. */
function search(start, edgesOf) {
  const depths = new Map();
  for (const queue = [[start, 0]]; queue.length > 0; ) {
    const [node, depth] = queue.shift();
    if (depths.has(node)) continue;
    depths.set(node, depth);
    for (const [target, cost] of edgesOf(node)) queue[cost ? "push" : "unshift"]([target, depth + cost]);
  }
  return depths;
}

test("depths and what each link opens agree with a plain search on random sites", () => {
  const property = fc.property(fc.array(randomPage, { minLength: SIZE, maxLength: SIZE }), (pages) => {
    const stored = pages.map(({ both, js, removed, to, kind }, n) => [
      path(n),
      kind
        ? { redirectsTo: path(to), redirectKind: kind }
        : { source: links(...[...both, ...removed].map(path)), rendered: links(...[...both, ...js].map(path)) },
    ]);
    const edges = (side) => (n) => {
      const { both, js, removed, to, kind } = pages[n];
      if (kind) return kind === "js" && side === "source" ? [] : [[to, 0]];
      return [...both, ...(side === "source" ? removed : js)].map((target) => [target, 1]);
    };
    const [source, rendered] = [search(0, edges("source")), search(0, edges("rendered"))];
    const result = graph(undefined, { cache: storedSite(Object.fromEntries(stored)).cache });
    const found = Object.fromEntries(
      result.pages.map(({ url, sourceDepth, renderedDepth }) => [pathOf(url), [sourceDepth, renderedDepth]]),
    );
    expect(found).toEqual(
      Object.fromEntries(pages.map((_, n) => [path(n), [source.get(n) ?? null, rendered.get(n) ?? null]])),
    );

    const opened = (n) =>
      [...search(n, edges("source")).keys()].filter((other) => !source.has(other) && !pages[other].kind).length;
    const targets = [...source.keys()].flatMap((n) => pages[n].js ?? []).filter((n) => opened(n) > 0);
    expect(Object.fromEntries(result.openers.map(({ url, opens }) => [pathOf(url), opens]))).toEqual(
      Object.fromEntries(targets.map((n) => [path(n), opened(n)])),
    );
  });
  fc.assert(property, { numRuns: 60 });
});

test("pages behind a node are counted through circles, and past one pass of bits", () => {
  const graphs = fc.array(fc.array(fc.nat(29), { maxLength: 3 }), { minLength: 30, maxLength: 30 });
  fc.assert(
    fc.property(graphs, (edges) => {
      const expected = edges.map((_, n) => search(n, (node) => edges[node].map((target) => [target, 1])).size);
      expect(reachableCounts(edges, () => true)).toEqual(expected);
    }),
  );
  const line = Array.from({ length: 20_000 }, (_, n) => (n < 19_999 ? [n + 1] : []));
  expect(reachableCounts(line, (n) => n % 2 === 0).slice(0, 2)).toEqual([10_000, 9999]);
});

test("one URL gets its shortest path on each side", () => {
  const { cache } = storedSite({
    "/": { source: links("/a"), rendered: links("/a", "/c") },
    "/a": links("/b"),
    "/b": { redirectsTo: "/c", redirectKind: "http" },
    "/c": "",
  });
  const { paths, knownWithin } = graph(`${SITE}/c`, { cache });
  const steps = (side) => paths[side].map(({ url, by }) => `${by} ${pathOf(url)}`);
  expect(steps("source")).toEqual(["seed /", "link /a", "link /b", "redirect /c"]);
  expect(steps("rendered")).toEqual(["seed /", "js-link /c"]);
  expect(knownWithin).toEqual({ source: null, rendered: null });
});
