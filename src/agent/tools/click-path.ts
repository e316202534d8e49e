import { z } from "zod";
import { graph } from "../../audit/graph/click-depths.ts";
import { pathLines } from "../../report/depth-words.ts";
import { tool, withPage } from "./tool.ts";

export const clickPath = tool({
  name: "click_path",
  description: "The shortest way to a page, with and without JavaScript",
  guidance: "for how deep a page lies, and which link hides it",
  input: { url: z.string() },
  run: ({ url }, context) => withPage(url, context, (page) => pathLines(graph(page.url, context.place)).join("\n")),
});
