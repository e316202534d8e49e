import { type HeaderList, header } from "../cache/headers.ts";
import { assetFile, crawlFolder, FILES, pageFolder } from "../cache/layout.ts";
import { FORMAT_VERSION, type Metadata, type Settings } from "../cache/metadata.ts";
import { type Page, pageOf } from "../cache/page.ts";
import { openPageIndex } from "../cache/page-index.ts";
import type { DatedPlace } from "../cache/place.ts";
import { type PageFiles, readMetadata } from "../cache/read-page.ts";
import { differingFlags } from "../cache/settings.ts";
import { comparable, domainOf } from "../cache/url.ts";
import { openWriter } from "../cache/writer.ts";
import { ANALYSIS, type Analysis, analyse } from "../diff/analysis.ts";
import type { Link } from "../diff/links.ts";
import { firstLineOf, RendergapError } from "../errors.ts";
import { groupedBy } from "../grouping.ts";
import { extensionFor, isHtmlBody } from "./body-kind.ts";
import { keepRecord, type News } from "./record-keeper.ts";
import type { Capture } from "./renderer.ts";
import { redacted } from "./session/redaction.ts";
import { type Arrival, asReached, bestStanding } from "./standing.ts";

/** A page with the links of both its sides. */
export interface Visited {
  page: Page;
  links: Link[];
}

/** The crawl's view of the cache. */
export interface Store {
  /** The stored page, unless there is none or it is worth another try. */
  reuse(arrival: Arrival): Visited | undefined;
  save(arrival: Arrival, capture: Capture): Visited;
  /** Warns if the domain has pages of this date that were captured with other settings. */
  compareSettings(domain: string): void;
  record(domain: string, news: News): void;
  close(): void;
}

interface StoreOptions {
  settings: Settings;
  /** Undefined keeps every secret. */
  secrets: string[] | undefined;
  /** The crawl follows no link, so it only looks at pages and begins no way to them. */
  onlyLooks: boolean;
  onlyAdds: boolean;
  warn(message: string): void;
}

/** A gateway's errors say nothing about the page behind it. */
const hasFailed = ({ error, status }: Pick<Page, "error" | "status">): boolean =>
  error !== undefined || status === 502 || status === 504;

export function openStore(place: DatedPlace, { settings, secrets, onlyLooks, onlyAdds, warn }: StoreOptions): Store {
  const writer = openWriter(place.root);
  // A damaged page is simply fetched again.
  const index = openPageIndex(place.root, ANALYSIS, () => {});
  index.prune();

  function stored(url: string): Page | undefined {
    const page = index.page(pageFolder(place, url));
    return page?.url === url ? page : undefined;
  }

  function reuse(arrival: Arrival): Visited | undefined {
    const page = stored(arrival.url);
    if (!page || (hasFailed(page) && !onlyAdds)) return undefined;
    const { folder } = page;
    const links = linksIn({
      sourceLinks: index.part(folder, "sourceLinks"),
      diff: index.part(folder, "diff"),
      urls: index.part(folder, "urls"),
    });
    const standing = bestStanding(arrival, page, onlyLooks);
    if (standing.depth !== page.depth || standing.referrer !== page.referrer || standing.inSitemap !== page.inSitemap) {
      writer.metadata(folder, { ...readMetadata(folder), ...standing });
    }
    return { page: asReached(page, arrival), links };
  }

  function save(arrival: Arrival, capture: Capture): Visited {
    const { url } = arrival;
    const before = stored(url);
    const { status, headers, body, rendered, screenshot, aria, assets = [], ...observed } = capture;
    const folder = pageFolder(place, url);
    const described: Metadata = {
      formatVersion: FORMAT_VERSION,
      ...{ url, status, headers, ...bestStanding(arrival, before, onlyLooks), ...observed, settings },
      capturedAt: new Date().toISOString(),
      contentType: header(headers, "content-type"),
      sourceFile: body && sourceFileFor(headers, body),
    };
    const files = {
      metadata: secrets ? redacted(described, secrets) : described,
      source: body,
      rendered,
      screenshot,
      aria,
    };
    const analysis = analyseWithinLimits(files);
    // With a refresh to the same place, the redirect needs no script.
    if (
      capture.redirectKind === "js" &&
      comparable(analysis.urls.refresh ?? "") === comparable(capture.redirectsTo ?? "")
    )
      files.metadata.redirectKind = "meta";
    files.metadata.addedBy = originsOfJsOnly(analysis);

    const kept = hasFailed(files.metadata) && before && !hasFailed(before) ? reuse(arrival) : undefined;
    if (kept) {
      warn(
        `${url} failed this time, so its earlier capture is kept. ${files.metadata.error?.message ?? `Its status was ${status}.`}`,
      );
      return kept;
    }
    for (const asset of assets)
      writer.file(assetFile(place, domainOf(url), asset.url, extensionFor(asset.contentType)), asset.body);
    writer.page(folder, files);
    index.add(folder, files.metadata, analysis);
    return { page: asReached(pageOf(files.metadata, folder, false), arrival), links: linksIn(analysis) };
  }

  return {
    reuse,
    save,
    record: (domain, news) => keepRecord(writer, place, domain, news),
    compareSettings(domain) {
      const pages = index.pages(crawlFolder(place, domain)).filter((page) => !hasFailed(page));
      const differences = pages
        .map(({ folder }) => differingFlags(index.part(folder, "settings"), settings))
        .filter((flags) => flags.length > 0);
      if (differences.length === 0) return;
      warn(
        `${domain} has pages of ${place.date} that were captured with other settings (${differences.length}, differing in ${[...new Set(differences.flat())].join(", ")}). Use --refresh to capture them again, or --app NAME to keep the two apart.`,
      );
    },
    close() {
      index.close();
      writer.close();
    },
  };
}

const linksIn = ({ sourceLinks, diff, urls }: Pick<Analysis, "sourceLinks" | "diff" | "urls">): Link[] => [
  ...sourceLinks,
  ...(diff?.jsOnly ?? []),
  ...(urls.refresh ? [{ url: urls.refresh, text: "" }] : []),
];

const sourceFileFor = (headers: HeaderList, body: Buffer): string =>
  isHtmlBody(headers, body) ? FILES.source : `source.${extensionFor(header(headers, "content-type"))}`;

/** A page past a limit is marked as failed, and keeps its files. */
function analyseWithinLimits(files: PageFiles): Analysis {
  try {
    return analyse(files);
  } catch (error) {
    const unreadable = { code: "capture-failed", message: `The page could not be read (${firstLineOf(error)}).` };
    files.metadata.error = error instanceof RendergapError ? { code: error.code, message: error.message } : unreadable;
    return analyse(files);
  }
}

/** Scripts also rebuild links that the source has, and those are of no interest. */
function originsOfJsOnly({ diff }: Analysis): Metadata["addedBy"] {
  const places = groupedBy(diff?.jsOnly ?? [], ({ addedBy }) => `${addedBy?.line} ${addedBy?.script}`);
  const origins = [...places.values()].flatMap((links) =>
    links[0]?.addedBy ? { ...links[0].addedBy, links: links.map(({ url }) => url) } : [],
  );
  return origins.length > 0 ? origins : undefined;
}
