import { z } from "zod";
import { refused, withSiteVisits } from "./site-visits.ts";
import { tool } from "./tool.ts";

export const crawlTool = tool({
  name: "crawl",
  description: "Fetch and store a page of the site that is not stored",
  guidance: "when a linked page is missing; then read it with the other tools",
  input: { url: z.string() },
  needs: "network",
  run: ({ url: given }, context) =>
    withSiteVisits(given, context, async (url, visits, { graph }) => {
      // The page takes its place behind the link that leads to it, and never becomes a seed.
      const node = graph().nodeOf(url);
      const { depthOf, parentOf } = graph().reach("either");
      const { chain, refused: reason } = await visits.visit({
        url,
        depth: (node && depthOf(node)) || null,
        referrer: (node && parentOf(node)?.url) ?? null,
      });
      if (reason && chain.length === 0) throw refused(reason);
      const outcomes = chain.map(({ page }) => {
        const outcome =
          page.error?.message ?? `status ${page.status}${page.redirectsTo ? `, redirects to ${page.redirectsTo}` : ""}`;
        return `${page.url}: ${outcome}; ${page.cached ? "was stored already" : "now stored"}.`;
      });
      return [...outcomes, ...(reason ? [refused(reason).message] : [])].join("\n");
    }),
});
