import { createGunzip } from "node:zlib";
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { SaxesParser } from "saxes";
import { firstLineOf } from "../../errors.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { encodingOf } from "./user-file.ts";

export interface SitemapReader {
  page(href: string): void;
  sitemap(href: string): void;
}

interface Parser {
  write(text: string): void;
  close(): void;
}

const CHUNK = 64 * 1024;
/** Where each format keeps its URLs. An image's or a video's `loc` lies deeper, and is no page. */
const PLACES: Record<string, keyof SitemapReader> = {
  "urlset/url/loc": "page",
  "sitemapindex/sitemap/loc": "sitemap",
  "rss/channel/item/link": "page",
};

/** The commonest fault. It would swallow all up to the next semicolon, so it passes the parser as a noncharacter. */
const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g;
const STAND_IN = "\ufdd0";
const restored = (text: string): string => text.replaceAll(STAND_IN, "&");

/** Reads XML or plain text, gzipped or not, piece by piece. Returns what is wrong with it, if anything is. */
export async function readSitemapFile(bytes: Buffer, reader: SitemapReader): Promise<string | undefined> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let parser: Parser | undefined;
  let size = 0;
  try {
    for await (const chunk of chunksOf(bytes)) {
      size += chunk.length;
      if (size > LIMITS.sitemapBytes) return `is larger than the limit of ${inMebibytes(LIMITS.sitemapBytes)}`;
      decoder ??= decoderFor(chunk);
      const text = decoder.decode(chunk, { stream: true });
      const piece = parser ? text : text.trimStart();
      if (!parser && /^(?:<\?xml[^>]*>\s*)?<(?:!doctype )?html/i.test(piece)) return "is a web page, not a sitemap";
      if (piece) parser ??= piece.startsWith("<") ? xmlParser(reader) : lineParser(reader);
      parser?.write(piece);
    }
    parser?.close();
    return parser ? undefined : "is empty";
  } catch (error) {
    return error instanceof SyntaxError ? error.message : `is damaged (${firstLineOf(error)})`;
  }
}

async function* chunksOf(bytes: Buffer): AsyncIterable<Buffer> {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) yield* createGunzip({ chunkSize: CHUNK }).end(bytes);
  else for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

function decoderFor(start: Buffer): InstanceType<typeof TextDecoder> {
  const seen = encodingOf(start);
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start.toString("latin1", 0, 200))?.[1];
  // A full chunk may end in the middle of a character, and so merely seem not to be UTF-8.
  return new TextDecoder(declared ?? (seen === "windows-1252" && start.length >= CHUNK ? "utf-8" : seen));
}

function lineParser(reader: SitemapReader): Parser {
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

function xmlParser(reader: SitemapReader): Parser {
  const xml = new SaxesParser();
  const path: string[] = [];
  let text = "";
  let ended = false;
  let heldBack = "";
  const place = (): string => (path.length <= 4 ? path.join("/") : "");
  const addText = (more: string): void => {
    text += more;
  };
  // Real sitemaps have small faults. The one that loses URLs, a cut file, is noticed by its missing end.
  xml.on("error", () => {});
  xml.on("text", addText);
  xml.on("cdata", addText);
  xml.on("opentag", ({ name, attributes }) => {
    path.push(name.replace(/^.*:/, "").toLowerCase());
    text = "";
    if (path.length === 1 && !/^(?:urlset|sitemapindex|rss|feed)$/.test(place())) {
      throw new SyntaxError("is not a sitemap");
    }
    const { href, rel = "alternate" } = attributes;
    if (place() === "feed/entry/link" && href && rel === "alternate") reader.page(restored(href));
  });
  xml.on("closetag", () => {
    const kind = PLACES[place()];
    if (kind && text.trim()) reader[kind](restored(text.trim()));
    path.pop();
    ended ||= path.length === 0;
  });
  return {
    write(piece) {
      const whole = heldBack + piece;
      heldBack = /&[#\w]{0,8}$/.exec(whole.slice(-9))?.[0] ?? "";
      xml.write(whole.slice(0, whole.length - heldBack.length).replace(BARE_AMPERSAND, STAND_IN));
    },
    close() {
      if (!ended) throw new SyntaxError(path.length > 0 ? "is cut short" : "is not a sitemap");
    },
  };
}
