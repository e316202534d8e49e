import { legacyHookDecode, normalizeEncoding } from "@exodus/bytes/encoding.js";
import { getEncoding } from "encoding-sniffer/sniffer";

/** The label of the encoding that a browser would choose for a document. */
export function sniffedEncoding(bytes: Buffer, contentType = ""): string {
  const declared = /charset=["']?([^\s;"']+)/i.exec(contentType)?.[1];
  return getEncoding(bytes, { transportLayerEncodingLabel: declared, defaultEncoding: "utf-8" });
}

/** An encoding's one name, from any of its labels. */
export const encodingName = (label: string): string => normalizeEncoding(label) ?? "utf-8";

/** As in a browser, a byte-order mark outranks `encoding`. */
export const decoded = (bytes: Buffer, encoding: string): string => legacyHookDecode(bytes, encoding);
