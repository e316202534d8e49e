import { botsOf } from "../../audit/bots/bots.ts";
import { withSite } from "../../audit/cache-reader/open.ts";
import { botNotes, botTables } from "../../report/bot-words.ts";
import { firstOf } from "../../wording.ts";
import { tool } from "./tool.ts";

export const botsTool = tool({
  name: "bots",
  description: "What each search and AI crawler gets",
  guidance: "for ChatGPT, Googlebot and the like",
  input: {},
  run: (_, { place, domain }) =>
    withSite(domain, place, (site) => {
      const result = botsOf(site);
      const tables = botTables(result).flatMap(({ site: name, headline, heads, rows, sections }) => [
        `${name}: ${headline.join(" ")}`,
        ...sections.flatMap(({ heading, lines }) => [`${heading}:`, ...lines]),
        ...[heads, ...rows.map(({ cells }) => cells.map(({ text }) => text))].map((cells) => cells.join("|")),
      ]);
      const files = firstOf(
        site.files().filter(({ file }) => file),
        5,
        ({ url }) => url,
      );
      return [...tables, ...botNotes(result), ...(files.length > 0 ? [`read_page has ${files.join(", ")}`] : [])].join(
        "\n",
      );
    }),
});
