import { scriptName } from "../../diff/script-name.ts";
import { counted } from "../../wording.ts";
import { type GraphNode, passageBetween } from "../graph/graph-node.ts";
import { isJsStep, jsLinkFinder, needsJs } from "../graph/needs-js.ts";
import { notReached } from "../graph/reach.ts";
import type { SiteCheck } from "./site-check.ts";

export const pageNeedsJs: SiteCheck = {
  id: "page-needs-js",
  severity: "warning",
  title: "Pages can be reached only with JavaScript",
  why: "A crawler that runs no JavaScript finds no link that leads to these pages.",
  fix: "Put the link that is named into the source, beginning with those that open up the most pages.",
  onSite(site) {
    const graph = site.graph();
    const [source, either] = [graph.reach("source"), graph.reach("either")];
    const linkBetween = jsLinkFinder(site);
    // The last step of each page's shortest path that takes JavaScript. Parents come first.
    const blamed = new Map<GraphNode, [from: GraphNode, to: GraphNode]>();
    for (const node of either.nodes.filter((one) => source.depthOf(one) === null)) {
      const parent = either.parentOf(node) as GraphNode;
      blamed.set(node, (!isJsStep(parent, node) && blamed.get(parent)) || [parent, node]);
    }
    const doubt =
      source.openEnds > 0 ? ` The crawl did not cover ${counted(source.openEnds, "URL")} that might link to it.` : "";

    return site.pages.flatMap(({ url }) => {
      const node = graph.nodeOf(url) as GraphNode;
      const [from, to] = blamed.get(node) ?? [];
      if (!from || !to || !needsJs(graph, node)) return [];
      const passage = passageBetween(from, to)?.by;
      const cause = passage
        ? `a ${passage === "js-frame" ? "frame" : "redirect"} by script`
        : scriptName(linkBetween(from, to)?.addedBy, from.url);
      const way = passage
        ? `${from.url} ${passage === "js-frame" ? "has a script add the frame" : "redirects by script to"} ${to.url}`
        : `the link from ${from.url} to ${to.url} is added by ${cause}`;
      const further = source.depthOf(from) === null ? " It also takes JavaScript to get that far." : "";
      const message = `Without JavaScript the page is ${notReached(source.knownWithin)}: ${way}.${further}${doubt}`;
      return {
        url,
        cause,
        message,
        severity: doubt ? "info" : undefined,
        source: null,
        rendered: either.depthOf(node),
      };
    });
  },
  rulesOut({ graph }, { url }) {
    const node = graph().nodeOf(url);
    return node !== undefined && graph().reach("source").depthOf(node) !== null;
  },
};
