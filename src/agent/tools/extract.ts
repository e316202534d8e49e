import { z } from "zod";
import { extract } from "../../report/extract/extract.ts";
import { caveatsOf, type ExtractRow, groupSentence, resultOf, rowText } from "../../report/extract/summary.ts";
import { lines, tool } from "./tool.ts";

export const extractTool = tool({
  name: "extract",
  description: "A CSS selector's text on every page, in source and DOM",
  guidance: "to see if a price or the like is in the source; a@href reads an attribute",
  input: { selector: z.string().min(1) },
  async run({ selector }, { place, domain, signal }) {
    const found: string[] = [];
    function onRow(row: ExtractRow): void {
      if (resultOf(row) !== "missing") found.push(`${row.url} (${resultOf(row)}): ${rowText(row)}`);
    }
    const extraction = await extract(domain, { ...place, css: { [selector]: selector }, onRow, signal });
    const sentences = extraction.names.flatMap((name) => name.groups.map((group) => groupSentence(name, group)));
    return lines([...sentences, ...caveatsOf(extraction), ...found], "There is no web page to read.");
  },
});
