import mime from "mime";
import { type HeaderList, header, mediaType } from "./headers.ts";

const HTML_TYPES = new Set(["text/html", "application/xhtml+xml"]);
const UNKNOWN_TYPES = new Set(["", "unknown/unknown", "application/unknown", "*/*"]);
/** The openings by which browsers know HTML that comes without a type. */
const HTML_OPENING =
  /^\s*<(?:!doctype html|html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p)[\s>]|^\s*<!--/i;

export function isHtmlBody(headers: HeaderList, body: Buffer): boolean {
  const type = mediaType(header(headers, "content-type"));
  if (!UNKNOWN_TYPES.has(type)) return HTML_TYPES.has(type);
  return body.length === 0 || HTML_OPENING.test(body.subarray(0, 1024).toString());
}

export function extensionFor(contentType: string | undefined): string {
  const type = mediaType(contentType);
  const extension = mime.getExtension(type.replace(/^.*(?:java|ecma)script$/, "text/javascript"));
  return extension || /\+(json|xml)$/.exec(type)?.[1] || (type.startsWith("text/") ? "txt" : "bin");
}
