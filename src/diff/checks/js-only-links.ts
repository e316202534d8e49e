import { groupedBy } from "../../grouping.ts";
import { counted } from "../../wording.ts";
import { scriptName } from "../script-name.ts";
import { ofAllUrls, type PageCheck } from "./check.ts";
import { some } from "./phrases.ts";

const sentence = (urls: string[], script: string): string =>
  `${counted(urls.length, "link is", "links are")} added by ${script}: ${some(urls)}.`;

export const jsOnlyLinks: PageCheck = {
  id: "js-only-links",
  severity: "warning",
  title: "Links exist only with JavaScript",
  why: "A crawler that runs no JavaScript never sees these links, and one that does finds them only after rendering.",
  fix: "Send them in the source, as ordinary <a href> links.",
  judges: "additions",
  onPage: ({ diff }) =>
    [...groupedBy(diff.jsOnly, ({ addedBy }) => scriptName(addedBy, diff.url))].map(([cause, links]) => {
      const urls = links.map(({ url }) => url);
      return { cause, message: sentence(urls, cause), source: null, rendered: urls };
    }),
  summary: ofAllUrls(sentence),
};
