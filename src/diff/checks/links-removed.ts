import { counted } from "../../wording.ts";
import type { PageCheck } from "./check.ts";
import { some } from "./phrases.ts";

export const linksRemoved: PageCheck = {
  id: "links-removed",
  severity: "warning",
  title: "JavaScript removes links",
  why: "Crawlers are shown links that visitors do not get, and one that renders the page may not count them.",
  fix: "Keep the links in the rendered page, or take them out of the source.",
  onPage({ source, rendered }) {
    const urls = [...source.targets].filter(([key]) => !rendered.targets.has(key)).map(([, { url }]) => url);
    return urls.length > 0
      ? [
          {
            message: `JavaScript removes ${counted(urls.length, "link")}: ${some(urls)}.`,
            source: urls,
            rendered: null,
          },
        ]
      : [];
  },
};
