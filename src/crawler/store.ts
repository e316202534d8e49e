import { type HeaderList, header } from "../cache/headers.ts";
import { assetFile, crawlFolder, FILES, pageFolder } from "../cache/layout.ts";
import { FORMAT_VERSION, type Metadata, type Settings } from "../cache/metadata.ts";
import { type Page, pageOf } from "../cache/page.ts";
import { openPageIndex } from "../cache/page-index.ts";
import type { DatedPlace } from "../cache/place.ts";
import { type PageFiles, readMetadata } from "../cache/read-page.ts";
import { domainOf } from "../cache/url.ts";
import { openWriter } from "../cache/writer.ts";
import { ANALYSIS, type Analysis, analyse } from "../diff/analysis.ts";
import type { Link } from "../diff/links.ts";
import { RendergapError } from "../errors.ts";
import { extensionFor, isHtmlBody } from "./body-kind.ts";
import type { Entry } from "./frontier.ts";
import type { Capture } from "./renderer.ts";
import { redacted } from "./session/redaction.ts";
import { differingFlags } from "./settings.ts";

/** A page with the links of both its sides. */
export interface Visited {
  page: Page;
  links: Link[];
}

export interface Arrival extends Entry {
  inSitemap: boolean;
}

/** The crawl's view of the cache. */
export interface Store {
  /** The stored page, unless there is none or it is worth another try. */
  reuse(arrival: Arrival): Visited | undefined;
  save(arrival: Arrival, capture: Capture): Visited;
  /** Warns if the domain has pages of this date that were captured with other settings. */
  compareSettings(domain: string): void;
  close(): void;
}

interface StoreOptions {
  settings: Settings;
  /** Undefined keeps every secret. */
  secrets: string[] | undefined;
  warn(message: string): void;
}

/** A gateway's errors say nothing about the page behind it. */
const hasFailed = ({ error, status }: Pick<Page, "error" | "status">): boolean =>
  error !== undefined || status === 502 || status === 504;

export function openStore(place: DatedPlace, { settings, secrets, warn }: StoreOptions): Store {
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
    if (!page || hasFailed(page)) return undefined;
    const { folder } = page;
    const links = linksIn({ sourceLinks: index.part(folder, "sourceLinks"), diff: index.part(folder, "diff") });
    const standing = bestStanding(arrival, page);
    if (standing.depth !== page.depth || standing.referrer !== page.referrer || standing.inSitemap !== page.inSitemap) {
      writer.metadata(folder, { ...readMetadata(folder), ...standing });
    }
    return { page: asReached(page, arrival), links };
  }

  function save(arrival: Arrival, capture: Capture): Visited {
    const { url } = arrival;
    const before = stored(url);
    const { status, headers, body, rendered, screenshot, assets = [], ...observed } = capture;
    const folder = pageFolder(place, url);
    const described: Metadata = {
      formatVersion: FORMAT_VERSION,
      ...{ url, status, headers, ...bestStanding(arrival, before), ...observed, settings },
      capturedAt: new Date().toISOString(),
      contentType: header(headers, "content-type"),
      sourceFile: body && sourceFileFor(headers, body),
    };
    const files = { metadata: secrets ? redacted(described, secrets) : described, source: body, rendered, screenshot };
    const analysis = analyseWithinLimits(files);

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

/** On disk a page keeps the shortest way to it that any crawl of its date has found. */
function bestStanding(arrival: Arrival, before: Page | undefined): Pick<Metadata, "depth" | "referrer" | "inSitemap"> {
  const distance = ({ depth, referrer }: Arrival | Page): number =>
    (depth ?? Number.MAX_SAFE_INTEGER) + (depth === 0 && referrer ? 0.5 : 0);
  const { depth, referrer } = before && distance(before) <= distance(arrival) ? before : arrival;
  return { depth, referrer, inSitemap: arrival.inSitemap || before?.inSitemap };
}

const asReached = (page: Page, { depth, referrer, inSitemap }: Arrival): Page => ({
  ...page,
  depth,
  referrer,
  ...(inSitemap && { inSitemap }),
});

const linksIn = ({ sourceLinks, diff }: Pick<Analysis, "sourceLinks" | "diff">): Link[] => [
  ...sourceLinks,
  ...(diff?.jsOnly ?? []),
];

const sourceFileFor = (headers: HeaderList, body: Buffer): string =>
  isHtmlBody(headers, body) ? FILES.source : `source.${extensionFor(header(headers, "content-type"))}`;

/** A page past a limit is marked as failed, and keeps its files. */
function analyseWithinLimits(files: PageFiles): Analysis {
  try {
    return analyse(files);
  } catch (error) {
    if (!(error instanceof RendergapError)) throw error;
    files.metadata.error = { code: error.code, message: error.message };
    return analyse(files);
  }
}
