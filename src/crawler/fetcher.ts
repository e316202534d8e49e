import { domainOf } from "../cache/url.ts";
import type { Session } from "./browser/local-renderer.ts";
import { type Download, downloadWith } from "./download.ts";
import type { SkipReason } from "./frontier.ts";
import { markDisallowed } from "./policy/blocked-resources.ts";
import { botWall } from "./policy/bot-wall.ts";
import { pacing } from "./policy/pacing.ts";
import { withRetries } from "./policy/retries.ts";
import { type SiteRules, siteRules } from "./policy/robots.ts";
import type { Capture, Interaction, Renderer } from "./renderer.ts";

/** The renderer with manners: robots.txt, pacing and retries. */
export interface Fetcher {
  /** The capture, or why the page may not be fetched. */
  page(url: string, interaction?: Interaction): Promise<Capture | SkipReason>;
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

export function openFetcher(session: Session, signal: AbortSignal): Fetcher {
  const { options, warn } = session;
  const paceOf = pacing(options, signal);
  let renderer: Promise<Renderer> | undefined;

  const fetch = withRetries(
    async (request, onAnswer) => {
      // A crawl that finds everything in the cache loads no browser code.
      renderer ??= import("./browser/local-renderer.ts").then(({ openLocalRenderer }) => openLocalRenderer(session));
      const capture = await (await renderer).visit({ ...request, signal, onAnswer });
      return { ...capture, error: botWall(capture) ?? capture.error };
    },
    paceOf,
    warn,
  );
  const download = downloadWith(async (request) => (await fetch(request)) ?? GIVEN_UP);
  const rulesOf = siteRules(download);

  function keepTo({ crawlDelay }: SiteRules, url: string): void {
    if (crawlDelay <= options.delay) return;
    warn(
      `The robots.txt of ${domainOf(url)} asks for ${crawlDelay / 1000} s between pages, so the crawl keeps to that.`,
    );
    paceOf(url).keepGap(crawlDelay);
  }

  return {
    download,
    rulesOf,
    obeysRobots: !options.ignoreRobots,
    async page(url, interaction) {
      const rules = options.ignoreRobots ? undefined : await rulesOf(url);
      if (rules?.error) return { status: null, headers: [], error: rules.error };
      if (rules?.unavailable) return "robots-unavailable";
      if (rules?.allows(url) === false) return "robots";
      if (rules) keepTo(rules, url);
      const capture = await fetch({ url, interaction });
      return capture ? { ...capture, resources: await markDisallowed(url, capture, rulesOf) } : "host-busy";
    },
    async close() {
      await (await renderer)?.close();
    },
  };
}
