// Real sitemaps are written by templates, and have stray tags, bare ampersands and PHP's warnings in them. So an
// element is known by its name, and not by its exact place.
import { Parser } from "htmlparser2";

export interface SitemapReader {
  page(href: string): void;
  sitemap(href: string): void;
}

/** Throws a `SyntaxError` that says what is wrong with the file. */
export interface SitemapParser {
  write(text: string): void;
  close(): void;
}

interface Format {
  entry: string;
  address: string;
  lists: keyof SitemapReader;
}

/** By the name of the root. */
const FORMATS = new Map<string, Format>([
  ["urlset", { entry: "url", address: "loc", lists: "page" }],
  ["sitemapindex", { entry: "sitemap", address: "loc", lists: "sitemap" }],
  ["rss", { entry: "item", address: "link", lists: "page" }],
  ["feed", { entry: "entry", address: "link", lists: "page" }],
]);
/** These have addresses of their own, which are no pages. */
const ATTACHMENT = /^(?:.*:)?(?:image|video|source)$/;

export function xmlParser(reader: SitemapReader): SitemapParser {
  let root: (Format & { name: string; prefix: string }) | undefined;
  let hasEntries = false;
  let inAttachment = false;
  let ended = false;
  /** Undefined outside an address. */
  let text: string | undefined;

  function endAddress(): void {
    if (root && text?.trim()) reader[root.lists](text.trim());
    text = undefined;
  }

  const xml = new Parser(
    {
      onopentag(name, { href, rel = "alternate" }) {
        const prefix = name.slice(0, name.indexOf(":") + 1);
        const format = FORMATS.get(name.slice(prefix.length));
        if (format && (!root || ended)) [root, ended] = [{ ...format, name, prefix }, false];
        if (!root) return;
        // An address that was never closed ends at the next tag.
        if (text?.trim()) endAddress();
        const isEntry = name === root.prefix + root.entry;
        hasEntries ||= isEntry;
        inAttachment = ATTACHMENT.test(name) || (inAttachment && !isEntry);
        // A feed has a link of its own before its entries.
        if (name !== root.prefix + root.address || inAttachment || (root.address === "link" && !hasEntries)) return;
        text = href === undefined || rel === "alternate" ? (href ?? "") : undefined;
      },
      ontext(more) {
        if (text !== undefined) text += more;
      },
      onclosetag(name) {
        if (text?.trim() || name === `${root?.prefix}${root?.address}`) endAddress();
        if (ATTACHMENT.test(name)) inAttachment = false;
        ended ||= name === root?.name;
      },
    },
    { xmlMode: true, lowerCaseTags: true },
  );
  return {
    write: (piece) => xml.write(piece),
    // The parser is not ended, or it would close what was cut short, and half a URL would count.
    close() {
      if (!ended) throw new SyntaxError(root ? "is cut short" : "is not a sitemap");
    },
  };
}
