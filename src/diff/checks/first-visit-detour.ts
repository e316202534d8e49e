import { fileName } from "../script-name.ts";
import type { PageCheck } from "./check.ts";
import { some } from "./phrases.ts";

export const firstVisitDetour: PageCheck = {
  id: "first-visit-detour",
  severity: "info",
  title: "A new visitor is sent round before the page is shown",
  why: "The stored source is the one after the round. A crawler that keeps no cookie, or runs no script where one is needed, never gets that far.",
  fix: "Answer the first request with the page itself, and set the cookie along with it.",
  judges: "loading",
  onPage({ metadata: { url, via = [] } }) {
    if (via.length === 0) return [];
    const others = [...new Set(via.map((hop) => fileName(hop.url)))].filter((other) => other !== fileName(url));
    const needsJs = via.some(({ by }) => by === "js");
    const cause = `${others.length > 0 ? `a round through ${some(others)}` : "a second request"}${needsJs ? ", which takes JavaScript" : ""}`;
    return [
      {
        cause,
        message: `A new visitor gets the page only after ${cause}.`,
        source: via.map((hop) => hop.url),
        rendered: url,
      },
    ];
  },
};
