import { z } from "zod";
import { withCacheReader } from "../../audit/cache-reader/open.ts";
import { keptFile } from "../../audit/kept-file.ts";
import { partText } from "../../diff/parts/part-text.ts";
import { PART_NAMES } from "../../diff/parts/read-part.ts";
import { absoluteUrl } from "./given-url.ts";
import { redirectNote, SIDE, tool, withPage } from "./tool.ts";

export const readPage = tool({
  name: "read_page",
  description: "One part of a page, or robots.txt or a sitemap",
  guidance: "for content, with part outline or markdown; source and dom are long",
  input: { url: z.string(), part: z.enum(PART_NAMES).optional(), side: SIDE },
  run({ url, part = "markdown", side }, context) {
    const kept = withCacheReader(context.place, (reader) => keptFile(reader, absoluteUrl(url, reader, context.domain)));
    if (kept) return kept.content || "The file is empty.";
    // These two are sides themselves.
    const meant = side && (part === "source" || part === "dom") ? (side === "source" ? "source" : "dom") : part;
    return withPage(
      url,
      context,
      async (page) => redirectNote(page) + ((await partText(page, meant, { side })) || "That part is empty."),
    );
  },
});
