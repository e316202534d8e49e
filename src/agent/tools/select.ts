import { z } from "zod";
import { readPageFiles } from "../../cache/read-page.ts";
import { chosenSide } from "../../diff/parts/read-part.ts";
import { markupOf, selected } from "../../diff/parts/select.ts";
import { counted } from "../../wording.ts";
import { SIDE, tool, withPage } from "./tool.ts";

/** Matches may nest, and each repeats all that it holds. */
const MOST_CHARACTERS = 2_000_000;

export const select = tool({
  name: "select",
  description: "The HTML that matches a CSS selector",
  guidance: "for a few exact elements of a large page",
  input: { url: z.string(), selector: z.string().min(1), side: SIDE },
  run: ({ url, selector, side }, context) =>
    withPage(url, context, ({ folder }) => {
      const elements = selected(chosenSide(readPageFiles(folder), { side }), selector);
      let text = `${counted(elements.length, "match", "matches")}.`;
      for (const [i, element] of elements.entries()) {
        if (text.length > MOST_CHARACTERS)
          return `${text}\n${elements.length - i} more are left out. Use a narrower selector.`;
        text += `\n${markupOf(element)}`;
      }
      return text;
    }),
});
