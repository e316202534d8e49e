import "@exodus/bytes/encoding.js";
import { percentEncodeAfterEncoding } from "@exodus/bytes/whatwg.js";

/** Browsers send a link's query in the encoding of its page, and Node's `URL` knows only UTF-8. */
export function inDocumentEncoding(href: string, encoding: string): string {
  if (/^(?:utf-|replacement)/.test(encoding)) return href;
  return href.replace(
    /^([^?#]*\?)([^#]*)/,
    (_, path: string, query: string) =>
      path + query.replace(/[^\0-\x7f]+/g, (text) => percentEncodeAfterEncoding(encoding, text, ` "#'<>`)),
  );
}
