import { createHash } from "node:crypto";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { type CrawlRecord, readCrawlRecord } from "../../cache/crawl-record.ts";
import { siteOfDomain } from "../../cache/hosts.ts";
import { crawlFolder } from "../../cache/layout.ts";
import type { DatedPlace } from "../../cache/place.ts";
import { domainOf } from "../../cache/url.ts";
import type { Writer } from "../../cache/writer.ts";
import { groupedBy } from "../../grouping.ts";
import { LIMITS } from "../../limits.ts";
import { tryToRemove } from "../../rename-and-remove.ts";
import { isGzipped } from "../input/opening.ts";
import type { Capture } from "../renderers/renderer.ts";
import { updateCrawlRecord } from "./update-crawl-record.ts";

type Answer = CrawlRecord["files"][string];

/** Keeps robots.txt and the sitemaps with the pages of their domain. A domain without a page gets no folder for them. */
export interface SiteFileKeeper {
  keep(kind: Answer["kind"], url: string, capture: Capture): void;
  /** The domain has a page. */
  admit(domain: string): void;
  /** A sitemap on a host without pages goes to a domain of its site, or else to the first. */
  finish(): void;
}

interface Waiting {
  url: string;
  answer: Answer;
  put?(path: string): void;
}

export function siteFileKeeper(writer: Writer, place: DatedPlace): SiteFileKeeper {
  const waiting = new Map<string, Waiting[]>();
  const admitted = new Set<string>();

  function store(domain: string, all: Waiting[]): void {
    const folder = crawlFolder(place, domain);
    const { files } = readCrawlRecord(folder);
    for (const { url, answer, put } of all) {
      const earlier = files[url]?.file;
      // As with a page, a failure does not replace what was got before.
      if (earlier && (answer.error || (answer.status ?? 0) >= 500)) continue;
      const file = put && (earlier ?? freeName(url, answer.kind, files));
      if (file) put(join(folder, file));
      else if (earlier) tryToRemove(join(folder, earlier));
      files[url] = { ...answer, file };
    }
    updateCrawlRecord(writer, place, domain, { files });
  }

  return {
    keep(kind, url, { status, body, error }) {
      const isWhole = body && !error && (status ?? 0) < 300;
      const one = {
        url,
        answer: { kind, status, error: error?.code },
        put: isWhole ? writer.stage(unpacked(body)) : undefined,
      };
      const domain = domainOf(url);
      if (admitted.has(domain)) store(domain, [one]);
      else waiting.set(domain, [...(waiting.get(domain) ?? []), one]);
    },
    admit(domain) {
      const own = waiting.get(domain);
      admitted.add(domain);
      if (waiting.delete(domain) && own) store(domain, own);
    },
    finish() {
      const domains = [...admitted];
      const homeOf = ({ url }: Waiting): string | undefined =>
        domains.find((domain) => siteOfDomain(domain) === siteOfDomain(domainOf(url))) ?? domains[0];
      const sitemaps = [...waiting.values()].flat().filter(({ answer }) => answer.kind === "sitemap");
      for (const [domain, own] of groupedBy(sitemaps, homeOf)) if (domain) store(domain, own);
    },
  };
}

/** A name that a person would look for, unless another URL has it. */
function freeName(url: string, kind: Answer["kind"], files: CrawlRecord["files"]): string {
  const { protocol, pathname, search } = new URL(url);
  const isFree = (name: string): boolean => !Object.values(files).some(({ file }) => file === name);
  if (kind === "robots") return isFree("robots.txt") ? "robots.txt" : `robots-${protocol.slice(0, -1)}.txt`;
  const [, path = "", ending = ".xml"] = /^(.*?)(\.txt|\.xml)?(?:\.gz)?$/.exec(pathname.toLowerCase()) ?? [];
  const words = (`${path} ${search.toLowerCase()}`.match(/\w+/g) ?? ["sitemap"]).join("-").slice(0, 100);
  const plain = `sitemaps/${words}${ending}`;
  // Windows has no room for a name such as `aux.xml`.
  return isFree(plain) && words.length > 4
    ? plain
    : `sitemaps/${words}-${createHash("sha256").update(url).digest("hex").slice(0, 8)}${ending}`;
}

function unpacked(body: Buffer): Buffer {
  try {
    return isGzipped(body) ? gunzipSync(body, { maxOutputLength: LIMITS.sitemapBytes }) : body;
  } catch {
    return body;
  }
}
