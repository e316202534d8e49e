import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, sep } from "node:path";
import { Readable } from "node:stream";
import { Zip, ZipDeflate } from "fflate";
import { Hono } from "hono";
import { exportPages, FORMATS } from "../../report/export/export.ts";
import { report } from "../../report/html/report.ts";
import { writeChunks } from "../../report/output.ts";
import type { OpenedCrawl, StoredCrawls } from "../stored-crawls.ts";
import { DOWNLOADS } from "../views/site.ts";

export function downloadRoutes(stored: StoredCrawls): Hono {
  return new Hono().get("/downloads/:kind", async (c) => {
    const opened = stored.open(c.req.param());
    const download = DOWNLOADS.find(({ kind }) => kind === c.req.param("kind"));
    if (!download) return c.notFound();
    const name = `${opened.key.domain}-${opened.key.date}${download.ending}`.replace(/[^\w.-]/g, "_");
    const folder = mkdtempSync(join(tmpdir(), "rendergap-download-"));
    const cleanUp = (): void => rmSync(folder, { recursive: true, force: true });
    try {
      await write(opened, download.kind, join(folder, name));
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
  });
}

async function write({ key, place }: OpenedCrawl, kind: string, out: string): Promise<unknown> {
  const format = FORMATS.find((known) => known === kind);
  if (!format) return report(key.domain, { ...place, out });
  if (!out.endsWith(".zip")) return exportPages(key.domain, { ...place, format, out });
  const folder = `${out}-files`;
  return writeChunks(out, zipped(folder, await exportPages(key.domain, { ...place, format, out: folder })));
}

async function* zipped(folder: string, files: string[]): AsyncIterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  for (const file of files) {
    const entry = new ZipDeflate(relative(folder, file).replaceAll(sep, "/"));
    zip.add(entry);
    for await (const chunk of createReadStream(file)) {
      entry.push(chunk);
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
