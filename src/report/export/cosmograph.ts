import { join } from "node:path";
import type { GraphNode } from "../../audit/graph/graph-node.ts";
import { needsInteraction, needsJs } from "../../audit/graph/needs-js.ts";
import { finalFields, type Site } from "../../audit/site.ts";
import { tracked } from "../../progress.ts";
import { writeChunks } from "../output.ts";
import { type Cell, needsJsCell } from "../tables.ts";
import { csvChunks } from "./csv.ts";

const COLOURS = { plain: "#8a94a6", js: "#e8590c", interaction: "#8b3fc7" };

/** The links between stored pages. Without a byte-order mark, which graph tools take for part of the first column's name. */
export async function exportCosmograph(site: Site, folder: string): Promise<string[]> {
  const graph = site.graph();
  const nodes = new Set(site.pages.map(({ url }) => graph.nodeOf(url) as GraphNode));

  function* edges(): Iterable<Cell[]> {
    for (const { url, page, both, jsOnly, sourceOnly, afterInteraction, passages } of tracked("Writing links", [
      ...nodes,
    ])) {
      const kinds = {
        both: both(),
        "js-only": jsOnly,
        [page?.unrendered ? "source" : "source-only"]: sourceOnly,
        "after-interaction": afterInteraction,
      };
      const links = Object.entries(kinds).flatMap(([by, targets]) => targets.map((to) => ({ to, by })));
      for (const { to, by } of [...links, ...passages])
        if (nodes.has(to))
          yield [
            url,
            to.url,
            by,
            by.startsWith("js") ? COLOURS.js : by.startsWith("after") ? COLOURS.interaction : COLOURS.plain,
          ];
    }
  }
  function* metadata(): Iterable<Cell[]> {
    for (const node of tracked("Writing pages", [...nodes])) {
      const { url, page } = node;
      const title = page && finalFields(site, page)?.title;
      const depths = [graph.reach("source").depthOf(node), graph.reach("rendered").depthOf(node)];
      yield [
        url,
        title ?? url,
        page?.status ?? null,
        ...depths,
        needsJsCell(needsJs(graph, node), page),
        needsJs(graph, node) ? COLOURS.js : needsInteraction(graph, node) ? COLOURS.interaction : COLOURS.plain,
        needsInteraction(graph, node),
      ];
    }
  }

  const files = [join(folder, "edges.csv"), join(folder, "nodes.csv")] as const;
  await writeChunks(files[0], csvChunks(["source", "target", "kind", "color"], edges()));
  await writeChunks(
    files[1],
    csvChunks(
      ["id", "label", "status", "source_depth", "rendered_depth", "needs_js", "color", "needs_interaction"],
      metadata(),
    ),
  );
  return [...files];
}
