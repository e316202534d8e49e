import { createGunzip } from "node:zlib";
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { firstLineOf } from "../../errors.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { isGzipped } from "./opening.ts";
import { type SitemapParser, type SitemapReader, xmlParser } from "./sitemap-xml.ts";
import { encodingOf } from "./user-file.ts";

const CHUNK = 64 * 1024;

/** Reads XML or plain text, gzipped or not, piece by piece. Returns what is wrong with it, if anything is. */
export async function readSitemapFile(bytes: Buffer, reader: SitemapReader): Promise<string | undefined> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let parser: SitemapParser | undefined;
  let size = 0;
  try {
    for await (const chunk of chunksOf(bytes)) {
      size += chunk.length;
      if (size > LIMITS.sitemapBytes) return `is larger than the limit of ${inMebibytes(LIMITS.sitemapBytes)}`;
      decoder ??= decoderFor(chunk);
      const text = decoder.decode(chunk, { stream: true });
      const piece = parser ? text : text.trimStart();
      if (!parser && /^(?:<\?xml[^>]*>\s*)?<(?:!doctype )?html/i.test(piece)) return "is a web page, not a sitemap";
      if (piece) parser ??= /^<|<(?:urlset|sitemapindex)/.test(piece) ? xmlParser(reader) : lineParser(reader);
      parser?.write(piece);
    }
    parser?.close();
    return parser ? undefined : "is empty";
  } catch (error) {
    return error instanceof SyntaxError ? error.message : `is damaged (${firstLineOf(error)})`;
  }
}

async function* chunksOf(bytes: Buffer): AsyncIterable<Buffer> {
  if (isGzipped(bytes)) yield* createGunzip({ chunkSize: CHUNK }).end(bytes);
  else for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

function decoderFor(start: Buffer): InstanceType<typeof TextDecoder> {
  const seen = encodingOf(start);
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start.toString("latin1", 0, 200))?.[1];
  // A full chunk may end in the middle of a character, and so merely seem not to be UTF-8.
  return new TextDecoder(declared ?? (seen === "windows-1252" && start.length >= CHUNK ? "utf-8" : seen));
}

function lineParser(reader: SitemapReader): SitemapParser {
  let rest = "";
  let found = false;
  const write = (text: string): void => {
    const lines = (rest + text).split(/[\r\n]/);
    rest = lines.pop()?.slice(0, LIMITS.urlLength + 1) ?? "";
    for (const line of lines.map((untrimmed) => untrimmed.trim()).filter((trimmed) => /^https?:/i.test(trimmed))) {
      found = true;
      reader.page(line);
    }
  };
  return {
    write,
    close() {
      write("\n");
      if (!found) throw new SyntaxError("is not a sitemap");
    },
  };
}
