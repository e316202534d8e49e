import { crawlFolder, pageFolder, storedDates, storedDomains } from "../cache/layout.ts";
import type { Page } from "../cache/page.ts";
import { openPageIndex } from "../cache/page-index.ts";
import { type CacheOptions, type DatedPlace, placeOf } from "../cache/place.ts";
import { domainOf, parseTypedUrl, typedPageUrl } from "../cache/url.ts";
import { RendergapError } from "../errors.ts";
import { ANALYSIS, type PageDiff } from "./analysis.ts";
import { type Gap, gapOf } from "./gap.ts";

export interface OpenCacheOptions extends CacheOptions {
  /** Hears of each folder that is passed over because it cannot be read. */
  onWarning?: (message: string) => void;
}

/** A `target` is a URL or a domain (a bare host, with its port if it has one). Without one, every domain of the app. */
export interface Cache {
  domains(): string[];
  /** Oldest first. */
  dates(domain: string): string[];
  /** By domain, click depth and URL. Empty if nothing is stored. */
  pages(target?: string): Page[];
  page(url: string): Page | undefined;
  /** As `diffPage`, but from the index. */
  diff(page: Page): PageDiff | undefined;
  /** What JavaScript changes across `pages`. */
  gap(pages: Page[]): Gap;
  close(): void;
}

/** Reads a cache, with no browser and no network. Without a `date`, each domain is read at its latest. */
export function openCache(folderOrOptions: string | OpenCacheOptions = {}): Cache {
  const options = typeof folderOrOptions === "string" ? { cache: folderOrOptions } : folderOrOptions;
  const place = placeOf(options);
  const index = openPageIndex(place.root, ANALYSIS, (error) => options.onWarning?.(error.message));

  const domains = (): string[] => storedDomains(place);
  const dates = (domain: string): string[] => storedDates(place, hostOf(domain));
  const newestFirst = (domain: string): DatedPlace[] =>
    (place.date ? [place.date] : storedDates(place, domain).reverse()).map((date) => ({ ...place, date }));

  function pagesAt(dated: DatedPlace, domain: string): Page[] {
    const byUrl = new Map<string, Page>();
    for (const page of index.pages(crawlFolder(dated, domain))) {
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

  const diff = ({ folder }: Page): PageDiff | undefined => index.part(folder, "diff");
  const gap = (among: Page[]): Gap =>
    gapOf(among, { diff, sourceLinks: ({ folder }) => index.part(folder, "sourceLinks") });
  return { domains, dates, pages, page, diff, gap, close: index.close };
}

export const isDomain = (target: string): boolean => !/[/?#]/.test(target);

function hostOf(domain: string): string {
  if (!isDomain(domain))
    throw new RendergapError("usage", `"${domain}" is not a domain. Give a bare host, such as example.com.`);
  return parseTypedUrl(domain).host;
}

function byDepthThenUrl(a: Page, b: Page): number {
  return (a.depth ?? Number.MAX_VALUE) - (b.depth ?? Number.MAX_VALUE) || (a.url < b.url ? -1 : 1);
}
