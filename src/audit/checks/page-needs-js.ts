import { fixForBlock } from "../../diff/causes/fixes.ts";
import { originWords } from "../../diff/causes/origin-words.ts";
import { some } from "../../diff/checks/phrases.ts";
import { groupedBy } from "../../grouping.ts";
import { counted } from "../../wording.ts";
import { blockGraphOf } from "../causes/only-ways.ts";
import { doubtOf } from "../graph/doubt.ts";
import { type GraphNode, passageBetween } from "../graph/graph-node.ts";
import { isJsStep, needsJs } from "../graph/needs-js.ts";
import { notReached } from "../graph/reach.ts";
import { jsRedirect } from "./js-redirect.ts";
import type { SiteCheck, SiteObservation } from "./site-check.ts";

export const pageNeedsJs: SiteCheck = {
  id: "page-needs-js",
  severity: "warning",
  title: "Pages can be reached only with JavaScript",
  why: "A crawler that runs no JavaScript finds no link that leads to these pages.",
  fix: "Put the links that are named into the source, beginning with the block that hides the most pages.",
  onSite(site) {
    const graph = site.graph();
    const [source, either] = [graph.reach("source"), graph.reach("either")];
    const { blockOf, onlyWaysTo } = blockGraphOf(site);
    // The last step of each page's shortest path that takes JavaScript. Parents come first.
    const blamed = new Map<GraphNode, [from: GraphNode, to: GraphNode]>();
    for (const node of either.nodes.filter((one) => source.depthOf(one) === null)) {
      const parent = either.parentOf(node) as GraphNode;
      blamed.set(node, (!isJsStep(parent, node) && blamed.get(parent)) || [parent, node]);
    }
    const doubt = doubtOf(graph);
    const state = doubt?.isSlight ? "not reached" : notReached(source.knownWithin);

    const found = site.pages.flatMap(({ url }): (SiteObservation & { behind: string })[] => {
      const node = graph.nodeOf(url) as GraphNode;
      const [from, to] = blamed.get(node) ?? [];
      if (!from || !to || !needsJs(graph, node)) return [];
      const isFrame = passageBetween(from, to)?.by === "js-frame";
      const block = passageBetween(from, to) ? undefined : blockOf(from, to)?.block;
      const behind = block ? `links ${originWords(block, from.url)}` : `a ${isFrame ? "frame" : "redirect"} by script`;
      const way = block
        ? `the link from ${from.url} to ${to.url} is ${originWords(block, from.url)}`
        : `${from.url} ${isFrame ? "has a script add the frame" : "redirects by script to"} ${to.url}`;
      const further = source.depthOf(from) === null ? " It also takes JavaScript to get that far." : "";
      const isBannersOwn = onlyWaysTo(node).some(({ isConsentBanner }) => isConsentBanner);
      return [
        {
          url,
          behind,
          liesOn: from.url,
          cause: block?.cause ?? behind,
          message: `Without JavaScript the page is ${state}: ${way}.${further}${doubt ? ` ${doubt.words} it.` : ""}`,
          severity: isBannersOwn || doubt?.isSlight === false ? "info" : undefined,
          source: null,
          rendered: either.depthOf(node),
          fix: isBannersOwn
            ? "If the page should be found, link to it from the footer too."
            : block
              ? fixForBlock(block)
              : isFrame
                ? "Send the frame in the source."
                : jsRedirect.fix,
        },
      ];
    });
    return [...groupedBy(found, ({ cause, severity }) => `${cause} ${severity}`).values()].flatMap((same) => {
      const summary = `${counted(same.length, "page lies", "pages lie")} behind ${same[0]?.behind}: ${some(same.map(({ url }) => url))}.`;
      const whole = {
        summary: `${summary}${doubt ? ` ${doubt.words} ${same.length > 1 ? "them" : "it"}.` : ""}`,
        hides: same.length,
      };
      return same.map((observation) => ({ ...observation, whole }));
    });
  },
  rulesOut({ graph }, { url }) {
    const node = graph().nodeOf(url);
    return node !== undefined && graph().reach("source").depthOf(node) !== null;
  },
};
