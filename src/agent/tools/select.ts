import { z } from "zod";
import { readPageFiles } from "../../cache/read-page.ts";
import { whyOneSided } from "../../diff/parts/read-part.ts";
import { RendergapError } from "../../errors.ts";
import { collapse } from "../../html/shown-text.ts";
import { counted } from "../../wording.ts";
import { redirectNote, SIDE, tool, withPage } from "./tool.ts";

/** Matches may nest, and each repeats all that it holds. */
const MOST_CHARACTERS = 2_000_000;

export const select = tool({
  name: "select",
  description: "The HTML that matches a CSS selector",
  guidance: "for a few exact elements of a large page",
  input: { url: z.string(), selector: z.string().min(1), side: SIDE },
  async run({ url, selector, side }, context) {
    const { queryOf, selectableSide, selected } = await import("../../diff/parts/select.ts");
    const page = withPage(url, context, (stored) => stored);
    const files = readPageFiles(page.folder);
    // A page that failed may be past the limits of any parser.
    const isTooMuch = page.error?.code.startsWith("too-");
    const $ = !isTooMuch && selectableSide(files, side ?? (files.rendered === undefined ? "source" : "rendered"));
    if (!$) {
      const what = side === "rendered" ? "rendered DOM" : "HTML";
      throw new RendergapError("no-such-part", `${page.url} has no ${what}: ${whyOneSided(page)}`);
    }
    const elements = selected($, queryOf(selector).selector);
    let text = `${redirectNote(page)}${counted(elements.length, "match", "matches")}.`;
    for (const [i, element] of elements.entries()) {
      if (text.length > MOST_CHARACTERS)
        return `${text}\n${elements.length - i} more are left out. Use a narrower selector.`;
      text += `\n${collapse($.html(element))}`;
    }
    return text;
  },
});
