import { createReadStream, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import type { Context } from "hono";
import { tryToRemove } from "../../rename-and-remove.ts";
import type { CrawlKey } from "../paths.ts";

/** Has `write` make a file in a folder of its own, and answers with that as a download named after the crawl. */
export async function sendFile(
  c: Context,
  { domain, date }: CrawlKey,
  ending: string,
  write: (out: string) => Promise<unknown>,
): Promise<Response> {
  const name = `${domain}-${date}${ending}`.replace(/[^\w.-]/g, "_");
  const folder = mkdtempSync(join(tmpdir(), "rendergap-download-"));
  const cleanUp = (): void => void tryToRemove(folder);
  try {
    await write(join(folder, name));
  } catch (error) {
    cleanUp();
    throw error;
  }
  const file = createReadStream(join(folder, name)).on("close", cleanUp);
  if (c.req.method === "HEAD") file.destroy();
  const headers = {
    "Content-Type": "application/octet-stream",
    "Content-Disposition": `attachment; filename="${name}"`,
  };
  return c.body(c.req.method === "HEAD" ? "" : (Readable.toWeb(file) as ReadableStream), 200, headers);
}
