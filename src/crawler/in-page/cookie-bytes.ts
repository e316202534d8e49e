import type { Wrap } from "./wrap-built-ins.ts";

/** The text of cookies that are kept with a character for each byte of their UTF-8. Any other stays as it is. */
export function cookieText(kept: string): string {
  return kept.replace(/[\x80-\xff]+/g, (bytes) => {
    try {
      return decodeURIComponent(bytes.replace(/./gs, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
    } catch {
      return bytes;
    }
  });
}

/** Has the page's cookies kept in that way, without its noticing. `firefox/cookies.ts` says why. */
export function keepCookiesAsBytes(wrap: Wrap, asText: typeof cookieText): void {
  const encoder = new TextEncoder();
  const asBytes = (text: string): string =>
    text.replace(/[^\0-\x7f]+/g, (run) => String.fromCharCode(...encoder.encode(run)));
  wrap.setter(Document.prototype, "cookie", (set, args) => set(`${args[0]}`.replace(/=[^;]*/, asBytes)));
  wrap.getter(Document.prototype, "cookie", (kept) => asText(kept as string));
}
