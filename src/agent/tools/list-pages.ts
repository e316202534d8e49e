import { z } from "zod";
import { withSite } from "../../audit/cache-reader/open.ts";
import { needsInteraction, needsJs } from "../../audit/graph/needs-js.ts";
import { indexabilityOf, whyNot } from "../../audit/indexability.ts";
import { finalFields } from "../../audit/site.ts";
import { isDestination } from "../../cache/page.ts";
import { counted } from "../../wording.ts";
import { tool } from "./tool.ts";

export const listPages = tool({
  name: "list_pages",
  description: "Stored pages, with status and title",
  guidance: "to find a page's URL; `contains` filters by URL or title",
  input: { contains: z.string().optional() },
  run: ({ contains = "" }, { place, domain }) =>
    withSite(domain, place, (site) => {
      const { pages, analysis, graph } = site;
      const all = pages.map((page) => {
        const node = graph().nodeOf(page.url);
        const { length } = analysis(page, "urls").jsOnly;
        const answer = indexabilityOf(site, page);
        const notes = [
          page.redirectsTo && `redirects (${page.redirectKind}) to ${page.redirectsTo}`,
          page.movesTo && `its router moves it to ${page.movesTo}`,
          page.unfinished && "read while still loading",
          page.error && `failed: ${page.error.code}`,
          node && needsJs(graph(), node) && "reached only with JavaScript",
          node && needsInteraction(graph(), node) && "reached only by hovering, clicking or scrolling",
          isDestination(page) && answer.isIndexable === false && !page.movesTo && `not indexable: ${whyNot(answer)}`,
          page.unrendered && "not rendered",
          length > 0 && counted(length, "JS-only link"),
        ];
        const title = finalFields({ analysis }, page)?.title?.slice(0, 100);
        return [
          `${page.url} ${page.status ?? ""}${title ? ` ${JSON.stringify(title)}` : ""}`,
          ...notes.filter(Boolean),
        ].join("; ");
      });
      const matching = all.filter((line) => line.toLowerCase().includes(contains.toLowerCase()));
      return [`${matching.length} of ${counted(all.length, "stored URL")}:`, ...matching].join("\n");
    }),
});
