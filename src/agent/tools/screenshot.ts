import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { FILES } from "../../cache/layout.ts";
import { readStored } from "../../cache/read-page.ts";
import { RendergapError } from "../../errors.ts";
import { pngStrip } from "../../report/png-strip.ts";
import { redirectNote, tool, withPage } from "./tool.ts";

/** Models shrink a taller image until it cannot be read, or refuse it. */
const HEIGHT = 1200;
/** Claude Desktop refuses a result of more than 1 MB, and base64 adds a third. */
const MOST_BYTES = 720_000;

export const screenshot = tool({
  name: "screenshot",
  description: "A picture of the top of a page",
  guidance: "only for how a page looks",
  input: { url: z.string() },
  needs: "vision",
  run: ({ url }, context) =>
    withPage(url, context, (page) => {
      const file = join(page.folder, FILES.screenshot);
      if (!existsSync(file)) {
        if (page.redirectsTo) return redirectNote(page).trim();
        throw new RendergapError("no-such-part", "The page was crawled without --screenshot. Use read_page.");
      }
      const png = readStored(file);
      const height = png.readUInt32BE(20);
      const isSmall = height <= HEIGHT && png.length <= MOST_BYTES;
      const top = isSmall ? png : pngStrip(png, 0, Math.min(HEIGHT / height, 1), MOST_BYTES);
      const scaled = top.readUInt32BE(16) < png.readUInt32BE(16) ? ", scaled down" : "";
      const text = `${redirectNote(page)}The top ${Math.min(height, HEIGHT)} of ${height} pixels of ${page.url}${scaled}.${height > HEIGHT ? " For the rest, use read_page." : ""}`;
      return { text, image: top.toString("base64") };
    }),
});
