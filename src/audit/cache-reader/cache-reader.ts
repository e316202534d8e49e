import type { CrawlRecord } from "../../cache/crawl-record.ts";
import { crawlFolder, dateOf, pageFolder, storedDates, storedDomains } from "../../cache/layout.ts";
import type { Page } from "../../cache/page.ts";
import { type Derivation, openPageIndex } from "../../cache/page-index.ts";
import { type CacheOptions, type DatedPlace, placeOf } from "../../cache/place.ts";
import { domainOf, typedPageUrl } from "../../cache/url.ts";
import type { Analysis } from "../../diff/analysis.ts";
import { groupedBy } from "../../grouping.ts";
import { once } from "../../remembering.ts";
import type { IgnoreRule } from "../config/ignore-rule.ts";
import { type Site, siteOfPages } from "../site.ts";
import { hostOf, isDomain, notCached } from "./target.ts";

export interface OpenCacheOptions extends CacheOptions {
  /** The path of a config file, whose `ignore` rules then hide findings. No file is read unless it is named here. */
  config?: string;
  /** Rules that hide findings, beside the file's. */
  ignore?: IgnoreRule[];
  /** Hears of each folder that is passed over because it cannot be read, and of a target that redirects. */
  onWarning?: (message: string) => void;
}

export interface ReaderOptions extends OpenCacheOptions {
  /** Hears of each crawl's folder before its pages are read. */
  beforeListing?: (folder: string) => void;
}

/** Finds stored pages. `open-cache.ts` is its public face. */
export interface CacheReader {
  domains(): string[];
  dates(domain: string): string[];
  pages(target?: string): Page[];
  page(url: string): Page | undefined;
  analysis: Site["analysis"];
  /** As `pages`, but there is at least one. */
  existing(target?: string): [Page, ...Page[]];
  siteAround(pages: Page[]): Site;
  /** The target's pages, of which there is at least one. Where they all redirect, also those that they lead to. */
  site(target?: string): Site;
  close(): void;
}

/** What takes long to load. It is needed only for a page that the index lacks, or for the links of a whole site. */
export interface SlowTools {
  derivation: Derivation<Analysis>;
  readCrawlRecord(crawlFolder: string): CrawlRecord;
  siteOfDomain(domain: string): string;
  rulesOf(options: OpenCacheOptions): IgnoreRule[];
}

export function createCacheReader(
  options: ReaderOptions,
  { derivation, readCrawlRecord, siteOfDomain, rulesOf }: SlowTools,
): CacheReader {
  const place = placeOf(options);
  const index = openPageIndex(place.root, derivation, (error) => options.onWarning?.(error.message));
  const analysis: Site["analysis"] = ({ folder }, name) => index.part(folder, name);
  const rules = once(() => rulesOf(options));
  const domains = (): string[] => storedDomains(place);
  const newestFirst = (domain: string): DatedPlace[] =>
    (place.date ? [place.date] : storedDates(place, domain).reverse()).map((date) => ({ ...place, date }));

  function pagesAt(dated: DatedPlace, domain: string): Page[] {
    const byUrl = new Map<string, Page>();
    const folder = crawlFolder(dated, domain);
    options.beforeListing?.(folder);
    for (const page of index.pages(folder)) {
      // A copy made by hand beside the original must not count twice.
      if (!byUrl.has(page.url) || page.folder === pageFolder(dated, page.url)) byUrl.set(page.url, page);
    }
    return [...byUrl.values()].sort(byDepthThenUrl);
  }

  function page(typed: string): Page | undefined {
    const url = typedPageUrl(typed);
    const domain = domainOf(url);
    for (const dated of newestFirst(domain)) {
      const direct = index.page(pageFolder(dated, url));
      const found = direct?.url === url ? direct : pagesAt(dated, domain).find((other) => other.url === url);
      if (found) return found;
    }
    return undefined;
  }

  function pages(target?: string): Page[] {
    if (target !== undefined && !isDomain(target)) return [page(target) ?? []].flat();
    return (target === undefined ? domains() : [hostOf(target)]).flatMap((domain) => {
      const [latest] = newestFirst(domain);
      return latest ? pagesAt(latest, domain) : [];
    });
  }

  /** `areWhole` says that these are all the pages of their domains, which saves listing them again. */
  function siteAround(chosen: Page[], areWhole = false): Site {
    const own = groupedBy(chosen, ({ url }) => domainOf(url));
    const crawls = new Map(
      [...own].map(([domain, [first]]) => [domain, { ...place, date: first ? dateOf(first, place) : "" }]),
    );
    return siteOfPages(chosen, { analysis, rules }, () => {
      const related = groupedBy(domains(), siteOfDomain);
      const all: Page[][] = [];
      // A map's iterator also visits what is added on the way.
      for (const [domain, dated] of crawls) {
        const found = (areWhole && own.get(domain)) || pagesAt(dated, domain);
        all.push(found);
        const hosts = new Set(
          found.flatMap(({ referrer, redirectsTo }) => [referrer, redirectsTo].map((url) => url?.split("/", 3)[2])),
        );
        for (const other of [...hosts, ...(related.get(siteOfDomain(domain)) ?? [])])
          if (other && !crawls.has(other)) crawls.set(other, dated);
      }
      return {
        pages: all.flat(),
        crawls: [...crawls].map(([domain, dated]) => {
          const folder = crawlFolder(dated, domain);
          return { domain, folder, record: readCrawlRecord(folder) };
        }),
      };
    });
  }

  function existing(target?: string): [Page, ...Page[]] {
    const [first, ...others] = pages(target);
    if (!first) throw notCached(target, place, domains());
    return [first, ...others];
  }

  function site(target?: string): Site {
    const found = existing(target);
    const [first] = found;
    const isWhole = target === undefined || isDomain(target);
    if (target === undefined || !found.every(({ redirectsTo }) => redirectsTo)) return siteAround(found, isWhole);

    const chain = new Map([[first.url, first]]);
    for (const { redirectsTo } of chain.values()) {
      const next = redirectsTo?.startsWith("http") ? page(redirectsTo) : undefined;
      if (next && !chain.has(next.url)) chain.set(next.url, next);
    }
    const landing = [...chain.values()].at(-1) ?? first;
    options.onWarning?.(
      `${first.url} redirects to ${landing === first ? `${first.redirectsTo}, which is not stored` : landing.url}.`,
    );
    const hosts = new Set([...chain.keys()].map(domainOf));
    return siteAround(isWhole ? [...hosts].flatMap(pages) : [...chain.values()], isWhole);
  }

  return {
    domains,
    pages,
    page,
    analysis,
    existing,
    siteAround,
    site,
    dates: (domain) => storedDates(place, hostOf(domain)),
    close: index.close,
  };
}

function byDepthThenUrl(a: Page, b: Page): number {
  return (a.depth ?? Number.MAX_VALUE) - (b.depth ?? Number.MAX_VALUE) || (a.url < b.url ? -1 : 1);
}
