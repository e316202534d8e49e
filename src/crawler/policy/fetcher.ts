import { domainOf } from "../../cache/url.ts";
import { widthOf } from "../options.ts";
import type { FindEarlier } from "../renderers/carry-over/earlier-capture.ts";
import { namedCauses } from "../renderers/causes/naming.ts";
import { type Download, downloadWith } from "../renderers/download.ts";
import { openRenderer } from "../renderers/open-renderer.ts";
import type { Capture, Renderer, VisitRequest } from "../renderers/renderer.ts";
import type { CrawlSession } from "../session/crawl-session.ts";
import { markDisallowed } from "./blocked-resources.ts";
import { botWall } from "./bot-wall.ts";
import type { Fetch } from "./carry-over.ts";
import { withLostPagesRepeated } from "./lost-pages.ts";
import { pacing } from "./pacing.ts";
import { type Request, withRetries } from "./retries.ts";
import { type SiteRules, siteRules } from "./robots.ts";
import { sideFiles } from "./side-files.ts";
import type { SkipReason } from "./skip-reasons.ts";
import { tabCount } from "./tab-count.ts";

/** The renderer with manners: robots.txt, pacing and retries. */
export interface Fetcher {
  /** The capture, or why the page may not be fetched. */
  page(request: Omit<Request, "download" | "isRepeat">): Promise<Capture | SkipReason>;
  download: Download;
  obeysRobots: boolean;
  rulesOf(url: string): Promise<SiteRules>;
  close(): Promise<void>;
}

const GIVEN_UP: Capture = {
  status: 503,
  headers: [],
  error: { code: "unavailable", message: "The host keeps saying that it is busy." },
};

interface FetcherHooks {
  /** No page is begun until this resolves. */
  hasRoom?(): Promise<void>;
  onRobotsTxt?(url: string, capture: Capture): void;
  /** Given for an incremental crawl. */
  earlier?: FindEarlier;
}

export function openFetcher(
  session: CrawlSession,
  signal: AbortSignal,
  { hasRoom, onRobotsTxt, earlier }: FetcherHooks = {},
): Fetcher {
  const { options, warn } = session;
  const paces = pacing({ ...options, concurrency: widthOf(options) }, signal);
  const countTabs = tabCount({ least: options.concurrency, most: widthOf(options) });
  let underWay = 0;
  let renderer: Promise<Renderer> | undefined;
  // Until it is known how many pages the workers can take.
  paces.resize(options.queue ? 1 : options.concurrency);

  const visitBy =
    (way: Renderer["visit"]) =>
    async (request: Request, onAnswer: () => void): Promise<Capture> => {
      await hasRoom?.();
      underWay++;
      const capture = await way({ ...request, signal, onAnswer }).finally(() => underWay--);
      if (options.mayAddTabs && !request.download)
        paces.resize(countTabs({ ...capture, url: request.url, underWay: underWay + 1 }));
      return { ...capture, error: botWall(capture) ?? capture.error };
    };
  const paced = (way: Renderer["visit"]): Fetch => withRetries(visitBy(way), paces.of, warn);
  async function render(request: VisitRequest): Promise<Capture> {
    renderer ??= openRenderer(session, paces.resize);
    return (await renderer).visit(request);
  }

  const inBrowser = withLostPagesRepeated(paced(render));
  const carrying =
    earlier &&
    import("./carry-over.ts").then(({ withCarryOver }) => withCarryOver(session, { inBrowser, paced, earlier }));
  // Its fault reaches whoever fetches first.
  carrying?.catch(() => {});
  const fetch: Fetch = async (request) => ((await carrying)?.fetch ?? inBrowser)(request);
  const download = downloadWith(async (request) => (await fetch(request)) ?? GIVEN_UP);

  const visitOnce = visitBy(async (request) => (await (await carrying)?.plain(request)) ?? render(request));
  /** For a file that the crawl can do without: it is asked for once, and no answer slows the crawl or is warned of. */
  const fetchOnce = async (request: Request): Promise<Capture> =>
    (await paces
      .of(request.url)
      .run((answered) => visitOnce(request, answered), { first: true, unless: () => false })) ?? GIVEN_UP;

  // A robots.txt that is not obeyed is still read, for what it tells others.
  const rulesOf = siteRules(options.ignoreRobots ? downloadWith(fetchOnce) : download, onRobotsTxt);
  const files = sideFiles(session, rulesOf, fetchOnce);

  function keepTo({ crawlDelay }: SiteRules, url: string): void {
    if (crawlDelay <= options.delay) return;
    warn(
      `The robots.txt of ${domainOf(url)} asks for ${crawlDelay / 1000} s between pages, so the crawl keeps to that.`,
    );
    paces.of(url).keepGap(crawlDelay);
  }

  return {
    download,
    rulesOf,
    obeysRobots: !options.ignoreRobots,
    async page(request) {
      const { url, isAnonymous } = request;
      const stated = isAnonymous && options.ignoreRobots ? undefined : await rulesOf(url, { isAnonymous });
      const rules = options.ignoreRobots ? undefined : stated;
      if (rules?.error) return { status: null, headers: [], error: rules.error };
      if (rules?.unavailable) return "robots-unavailable";
      if (rules?.allows(url) === false) return "robots";
      if (rules) keepTo(rules, url);
      const fetched = await fetch(request);
      if (!fetched) return "host-busy";
      const { traces, contributions: _, ...capture } = fetched;
      // A host out of scope is only passed through, and nothing of it is judged.
      if (isAnonymous) return capture;
      const causes =
        traces && (await namedCauses(traces, (script) => files.mapAt(url, script, traces.maps[script] ?? "")));
      return {
        ...capture,
        ...causes,
        resources: await markDisallowed(url, fetched, (file) => files.rulesOf(url, file)),
      };
    },
    async close() {
      for (const opened of [renderer, carrying]) await (await opened?.catch(() => undefined))?.close();
    },
  };
}
