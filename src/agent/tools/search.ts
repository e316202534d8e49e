import { z } from "zod";
import { search } from "../../audit/search/search.ts";
import { lines, SIDE, tool } from "./tool.ts";

export const searchTool = tool({
  name: "search",
  description: "Pages that have some words",
  guidance: "to find where something is said",
  input: { text: z.string(), side: SIDE },
  run({ text, side }, { place, domain }) {
    const results = search(text, domain, { ...place, side });
    const where = (inSource: boolean, inRendered: boolean): string =>
      inSource ? (inRendered ? "" : " (only in the source)") : " (only with JavaScript)";
    return lines(
      results.map(
        ({ url, inSource, inRendered, unrendered, snippet }) =>
          `${url}${where(inSource, inRendered || !!unrendered)}: ${snippet}`,
      ),
      "No page has all these words.",
    );
  },
});
