import { existsSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync, inflateSync } from "node:zlib";
import { z } from "zod";
import { FILES } from "../../cache/layout.ts";
import { readStored } from "../../cache/read-page.ts";
import { RendergapError } from "../../errors.ts";
import { tool, withPage } from "./tool.ts";

/** Models shrink a taller image until it cannot be read, or refuse it. */
const HEIGHT = 1200;

export const screenshot = tool({
  name: "screenshot",
  description: "A picture of the top of a page",
  guidance: "only for how a page looks",
  input: { url: z.string() },
  needs: "vision",
  run: ({ url }, context) =>
    withPage(url, context, (page) => {
      const file = join(page.folder, FILES.screenshot);
      if (!existsSync(file))
        throw new RendergapError("no-such-part", "The page was crawled without --screenshot. Use read_page.");
      const png = readStored(file);
      const height = png.readUInt32BE(20);
      const text = `The top ${Math.min(height, HEIGHT)} of ${height} pixels of ${page.url}.${height > HEIGHT ? " For the rest, use read_page." : ""}`;
      return { text, image: (height > HEIGHT ? topOf(png, height) : png).toString("base64") };
    }),
});

/** A row of a PNG depends only on those above it, so the top can be cut off without decoding a pixel. */
function topOf(png: Buffer, height: number): Buffer {
  const packed: Buffer[] = [];
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString("latin1", at + 4, at + 8) === "IDAT")
      packed.push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  }
  const rows = inflateSync(Buffer.concat(packed));
  const header = Buffer.from(png.subarray(16, 29));
  header.writeUInt32BE(HEIGHT, 4);
  const chunks = {
    IHDR: header,
    IDAT: deflateSync(rows.subarray(0, (rows.length / height) * HEIGHT)),
    IEND: Buffer.alloc(0),
  };
  const word = (value: number): Buffer => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const written = Object.entries(chunks).flatMap(([type, data]) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return [word(data.length), body, word(crc32(body))];
  });
  return Buffer.concat([png.subarray(0, 8), ...written]);
}
