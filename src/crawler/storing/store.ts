import { existsSync } from "node:fs";
import { extensionFor, isHtmlBody } from "../../cache/body-type.ts";
import {
  type ExternalAnswer,
  externalLinksFile,
  externalLinksText,
  readExternalLinks,
} from "../../cache/external-links.ts";
import { type HeaderList, header } from "../../cache/headers.ts";
import { ignoredParameters } from "../../cache/ignored-parameters.ts";
import { assetFile, crawlFolder, FILES, pageFolder } from "../../cache/layout.ts";
import { FORMAT_VERSION, type Metadata, type Settings } from "../../cache/metadata.ts";
import { type Page, pageOf } from "../../cache/page.ts";
import { openPageIndex } from "../../cache/page-index.ts";
import type { DatedPlace } from "../../cache/place.ts";
import { readMetadata } from "../../cache/read-page.ts";
import { differingFlags } from "../../cache/settings.ts";
import { domainOf, isCdnAddress } from "../../cache/url.ts";
import { openWriter } from "../../cache/writer.ts";
import { ANALYSIS, type Analysis } from "../../diff/analysis.ts";
import type { Link } from "../../diff/link.ts";
import type { Capture } from "../renderers/renderer.ts";
import { redacted } from "../session/redaction.ts";
import type { AnalysedCapture, CapturedFiles } from "./analyse-capture.ts";
import { openAnalysisThreads } from "./analysis-threads.ts";
import { type SiteFileKeeper, siteFileKeeper } from "./keep-site-files.ts";
import { showsLess } from "./recorded-settings.ts";
import { haveSameAnalysis } from "./same-analysis.ts";
import { type Arrival, asReached, shortestWay } from "./shortest-way.ts";
import { type RecordUpdate, updateCrawlRecord } from "./update-crawl-record.ts";

export interface Visited {
  page: Page;
  /** Where its links lead, on either side or after interaction, and its refresh. */
  targets: string[];
  /** What its canonical and hreflang name. */
  versions: string[];
  /** What a visitor is shown without a click: its frames, and where its router moves to. */
  shown: string[];
  /** The links with their texts, which take longer to read. */
  links(): Link[];
}

/** The crawl's view of the cache. */
export interface Store {
  /** The stored page, unless there is none or it is worth another try. */
  reuse(arrival: Arrival): Visited | undefined;
  save(arrival: Arrival, capture: Capture & Pick<Metadata, "via">): Promise<Visited>;
  keepFile: SiteFileKeeper["keep"];
  /** Those of either side, and those that a person finds. */
  linksOf(page: Page): Link[];
  /** How a domain's links to other sites have answered so far. */
  externalLinks(domain: string): Map<string, ExternalAnswer>;
  keepExternalLinks(domain: string, answers: Map<string, ExternalAnswer>): void;
  /** Resolves unless captures are piling up faster than they can be saved. */
  hasRoom(): Promise<void>;
  /** Warns if the domain has pages of this date that were captured with other settings. */
  compareSettings(domain: string): void;
  record(domain: string, update: RecordUpdate): void;
  close(): Promise<void>;
}

interface StoreOptions {
  settings: Settings;
  /** Undefined keeps every secret. */
  secrets: string[] | undefined;
  /** The crawl follows no link, so it only looks at pages and begins no way to them. */
  onlyLooks: boolean;
  onlyAdds: boolean;
  ignoreParam: string[];
  /** For parsing; with none, this thread parses. */
  threads: number;
  warn(message: string): void;
}

/** A gateway's errors say nothing about the page behind it. */
const hasFailed = ({ error, status }: Pick<Page, "error" | "status">): boolean =>
  error !== undefined || status === 502 || status === 504;

export function openStore(
  place: DatedPlace,
  { settings, secrets, onlyLooks, onlyAdds, ignoreParam, threads, warn }: StoreOptions,
): Store {
  const writer = openWriter(place.root);
  // A damaged page is simply fetched again.
  const index = openPageIndex(place.root, ANALYSIS, () => {});
  index.prune();
  const analysisThreads = openAnalysisThreads(threads);
  const siteFiles = siteFileKeeper(writer, place);

  const recorded = new Set<string>();

  /** A page's analysis rests on the record, so that comes first. */
  function recordParameters(url: string): void {
    const domain = domainOf(url);
    if (!recorded.has(domain)) updateCrawlRecord(writer, place, domain, { ignoreParam });
    recorded.add(domain);
  }

  function stored(url: string): Page | undefined {
    writer.claim(crawlFolder(place, domainOf(url)));
    const folder = pageFolder(place, url);
    if (ignoreParam.length > 0 && existsSync(folder)) recordParameters(url);
    const page = index.page(folder);
    return page?.url === url ? page : undefined;
  }

  const visited = (page: Page, urls: Analysis["urls"]): Visited => ({
    page,
    targets: [...urls.source, ...urls.jsOnly, ...(urls.refresh ? [urls.refresh] : []), ...urls.afterInteraction].filter(
      (url) => !isCdnAddress(url),
    ),
    versions: urls.versions,
    shown: [...(page.movesTo ? [page.movesTo] : []), ...urls.frames, ...urls.jsFrames],
    links: () => linksOf(page),
  });

  function linksOf({ folder }: Page): Link[] {
    const { jsOnly = [], afterInteraction = [] } = index.part(folder, "diff") ?? {};
    return [...index.part(folder, "sourceLinks"), ...jsOnly, ...afterInteraction];
  }

  function reuse(arrival: Arrival): Visited | undefined {
    const page = stored(arrival.url);
    const willDo = page && (onlyAdds || !(hasFailed(page) || showsLess(index.part(page.folder, "settings"), settings)));
    return willDo ? reached(page, arrival) : undefined;
  }

  function reached(page: Page, arrival: Arrival): Visited {
    const { folder } = page;
    siteFiles.admit(domainOf(page.url));
    const urls = index.part(folder, "urls");
    const way = shortestWay(arrival, page, onlyLooks);
    if ((["depth", "referrer", "listed", "inSitemap"] as const).some((key) => way[key] !== page[key])) {
      writer.metadata(folder, { ...readMetadata(folder), ...way });
    }
    return visited(asReached(page, arrival), urls);
  }

  /** Parsing is most of what a page that is carried over would cost. */
  function analysisOf(
    original: Capture["original"],
    { metadata, ignoreParam }: CapturedFiles,
  ): AnalysedCapture | undefined {
    if (!original || !haveSameAnalysis(original.metadata, metadata)) return undefined;
    const { folder } = original;
    const parts = `${ignoredParameters(folder)}` === `${ignoreParam}` && index.page(folder) && index.parts(folder);
    return parts ? { metadata, parts, urls: index.part(folder, "urls") } : undefined;
  }

  async function save(arrival: Arrival, capture: Capture & Pick<Metadata, "via">): Promise<Visited> {
    const { url } = arrival;
    recordParameters(url);
    const before = stored(url);
    // A chain's cookies and storage are never stored.
    const { cookies: _, storage: __, original, ...storable } = capture;
    const { status, headers, body, rendered, screenshot, layout, aria, assets = [], ...observed } = storable;
    const folder = pageFolder(place, url);
    const described: Metadata = {
      formatVersion: FORMAT_VERSION,
      ...{ url, status, headers, ...shortestWay(arrival, before, onlyLooks), ...observed, settings },
      capturedAt: new Date().toISOString(),
      contentType: header(headers, "content-type"),
      sourceFile: body && sourceFileFor(headers, body),
    };
    const given = secrets ? redacted(described, secrets) : described;
    const files = { metadata: given, source: body, rendered, layout, ignoreParam: ignoredParameters(folder) };
    const { metadata, urls, parts } = analysisOf(original, files) ?? (await analysisThreads.analyse(files));

    const kept = hasFailed(metadata) && before && !hasFailed(before) ? reached(before, arrival) : undefined;
    if (kept) {
      warn(
        `${url} failed this time, so its earlier capture is kept. ${metadata.error?.message ?? `Its status was ${status}.`}`,
      );
      return kept;
    }
    for (const asset of assets)
      writer.file(assetFile(place, domainOf(url), asset.url, extensionFor(asset.contentType)), asset.body);
    writer.page(folder, { metadata, source: body, rendered, screenshot, aria });
    index.add(folder, metadata, parts);
    siteFiles.admit(domainOf(url));
    return visited(asReached(pageOf(metadata, folder, false), arrival), urls);
  }

  return {
    reuse,
    save,
    keepFile: siteFiles.keep,
    linksOf,
    externalLinks: (domain) => readExternalLinks(crawlFolder(place, domain)) ?? new Map(),
    keepExternalLinks: (domain, answers) =>
      writer.file(externalLinksFile(crawlFolder(place, domain)), externalLinksText(answers)),
    record: (domain, update) => updateCrawlRecord(writer, place, domain, update),
    compareSettings(domain) {
      // A page that shows less than is asked for is captured again, and one that shows more does no harm.
      const differences = (other: Settings): string[] =>
        differingFlags({ ...other, noRender: settings.noRender, interact: settings.interact }, settings);
      // The index alone mostly settles it, which saves a sixth of the time of a large crawl that is all cached.
      const known = index.distinct(crawlFolder(place, domain), "settings");
      if (known?.every((other) => differences(other).length === 0)) return;
      const pages = index.pages(crawlFolder(place, domain)).filter((page) => !hasFailed(page));
      const differing = pages
        .map(({ folder }) => differences(index.part(folder, "settings")))
        .filter((flags) => flags.length > 0);
      if (differing.length === 0) return;
      warn(
        `${domain} has pages of ${place.date} that were captured with other settings (${differing.length}, differing in ${[...new Set(differing.flat())].join(", ")}). Use --refresh to capture them again, or --again or --app NAME to keep the two apart.`,
      );
    },
    hasRoom: analysisThreads.hasRoom,
    async close() {
      await analysisThreads.close();
      index.close();
      try {
        siteFiles.finish();
      } finally {
        writer.close();
      }
    },
  };
}

const sourceFileFor = (headers: HeaderList, body: Buffer): string =>
  isHtmlBody(headers, body) ? FILES.source : `source.${extensionFor(header(headers, "content-type"))}`;
