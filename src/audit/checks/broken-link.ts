import { isDestination, isMissing } from "../../cache/page.ts";
import { chainFrom, type GraphNode, linksFrom } from "../graph/graph-node.ts";
import type { SiteCheck } from "./site-check.ts";

/** A refusal or a timeout may be meant for us alone, and says nothing about the link. */
const REFUSALS = new Set([401, 403, 407, 408, 429, 451]);
const DEAD_ENDS = /^(?:redirect-loop|too-many-redirects|bad-redirect|unknown-host)$/;

function faultOf(target: GraphNode): string | undefined {
  const hops = chainFrom(target);
  const missing = hops.findIndex(({ page }) => page && isMissing(page));
  const chain = missing < 0 ? hops : hops.slice(0, missing + 1);
  const dead = missing < 0 && chain.map(({ page }) => page?.error?.code).find((code) => DEAD_ENDS.test(code ?? ""));
  if (dead) return `fails (${dead})`;
  const { url, status, error } = chain.at(-1)?.page ?? {};
  if ((error && missing < 0) || !status || status < 400 || REFUSALS.has(status)) return undefined;
  return chain.length > 1
    ? `redirects to ${url}, which answers with status ${status}`
    : `answers with status ${status}`;
}

export const brokenLink: SiteCheck = {
  id: "broken-link",
  severity: "error",
  title: "Links lead to an error",
  why: "Visitors and crawlers reach a dead end.",
  fix: "Correct or remove the link, or redirect its target to the right page.",
  onSite({ pages, graph }) {
    const { nodes, nodeOf } = graph();
    const faults = nodes.map(faultOf);
    return pages.filter(isDestination).flatMap(({ url }) => {
      const from = nodeOf(url) as GraphNode;
      const broken = linksFrom(from, "either").filter(({ id }) => faults[id]);
      const [jsOnly, sourceOnly] = broken.length > 0 ? [new Set(from.jsOnly), new Set(from.sourceOnly)] : [];
      return broken.map((to) => ({
        url,
        cause: to.url,
        message: `The link to ${to.url} ${faults[to.id]}.`,
        fix:
          (chainFrom(to).at(-1)?.page?.status ?? 0) >= 500
            ? "Find out why the server fails on that page, and mend it."
            : undefined,
        source: jsOnly?.has(to) ? null : to.url,
        rendered: sourceOnly?.has(to) ? null : to.url,
      }));
    });
  },
  rulesOut({ graph }, { url, cause = "" }) {
    const [from, to] = [graph().nodeOf(url), graph().nodeOf(cause)];
    const end = to && chainFrom(to).at(-1)?.page;
    return !from || !to || !linksFrom(from, "either").includes(to) || (end !== undefined && !end.error);
  },
};
