// Which pages a bot gets to, and how much of their text.
import type { Bot } from "../../crawler/session/bots.ts";
import { tellProgress } from "../../progress.ts";
import { remembered, rememberedByText } from "../../remembering.ts";
import { type GraphNode, linksFrom, passagesFrom } from "../graph/graph-node.ts";
import type { Site } from "../site.ts";
import { type Allows, storedRulesOf } from "./stored-rules.ts";

export interface BotReach {
  /** Whether links lead it there from a seed. */
  byLinks: Set<GraphNode>;
  /** The same, where the pages in a sitemap count as seeds too. */
  all: Set<GraphNode>;
  /** The URLs on its way that robots.txt bars, crawled or not. */
  barredUrls: GraphNode[];
  /** The scripts and data of a page that it would run, and may not load. */
  barredFiles(node: GraphNode): Iterable<string>;
  /** The share of a page's own words that it reads. `least` is lower where it may not load some script or data. */
  textOf(node: GraphNode): { most: number; least: number };
}

/** For Googlebot, the crawl has also noted which files of other hosts it may not load. */
type Level = "source" | "rendered" | "google";

export function botReaches(site: Site): (bot: Bot) => BotReach {
  const graph = site.graph();
  const rules = storedRulesOf(site);
  const scriptedOf = remembered(({ page }: GraphNode) => page && site.analysis(page, "scripted"));

  function reachOf(allows: Allows, level: Level): BotReach {
    /** The page's scripts and data that it may not load. With none of the site's scripts left, it runs nothing of note. */
    const missingOf = remembered((node: GraphNode): { files: Set<string>; runsNothing: boolean } => {
      const { scripts = [], data = [], disallowed = [] } = (level !== "source" && scriptedOf(node)) || {};
      const barred = [...scripts, ...data].filter((url) => allows(url) === false);
      const files = new Set([...barred, ...(level === "google" ? disallowed : [])]);
      return {
        files,
        runsNothing: level === "source" || (scripts.length > 0 && scripts.every((url) => files.has(url))),
      };
    });

    function waysFrom(node: GraphNode): GraphNode[] {
      const { files, runsNothing } = missingOf(node);
      const way = runsNothing ? "source" : "either";
      const added = files.size > 0 && node.page ? (site.analysis(node.page, "diff")?.jsOnly ?? []) : [];
      const lost = new Set(
        added.flatMap(({ url, addedBy, dataFrom = "" }) =>
          files.has(dataFrom) || files.has(addedBy?.script ?? "") ? graph.nodeOf(url) : [],
        ),
      );
      const links =
        lost.size > 0
          ? [...linksFrom(node, "source"), ...linksFrom(node, way).filter((to) => !lost.has(to))]
          : linksFrom(node, way);
      const { versions = [], jsVersions = [] } = node.stored ?? {};
      const named = versions.flatMap((url) =>
        runsNothing && jsVersions.includes(url) ? [] : (graph.nodeOf(url) ?? []),
      );
      return links.concat(passagesFrom(node, way), named);
    }

    const all = new Set<GraphNode>();
    const barredUrls: GraphNode[] = [];
    const tried = new Uint8Array(graph.nodes.length);
    function spread(starts: GraphNode[]): void {
      const waiting: GraphNode[] = [];
      const offer = (node: GraphNode): void => {
        if (!tried[node.id]) (allows(node.url) === false ? barredUrls : waiting).push(node);
        tried[node.id] = 1;
      };
      starts.forEach(offer);
      // The array's iterator also visits what is pushed on the way.
      for (const node of waiting) {
        tellProgress({ doing: "Following each bot's links" });
        all.add(node);
        waysFrom(node).forEach(offer);
      }
    }
    spread(graph.seeds);
    const byLinks = new Set(all);
    spread(graph.nodes.filter(({ page }) => page?.inSitemap));

    return {
      byLinks,
      all,
      barredUrls,
      barredFiles: (node) => missingOf(node).files,
      textOf(node: GraphNode) {
        const { inSource = 1 } = scriptedOf(node) ?? {};
        const { files, runsNothing } = missingOf(node);
        return { most: runsNothing ? inSource : 1, least: runsNothing || files.size > 0 ? inSource : 1 };
      },
    };
  }

  const reaches = remembered((allows: Allows) => rememberedByText((level) => reachOf(allows, level as Level)));
  return (bot) => reaches(rules.of(bot))(bot.name === "Googlebot" ? "google" : bot.runsJs ? "rendered" : "source");
}
