import { domainOf } from "../cache/url.ts";

import { type Download, downloadWith } from "./download.ts";
import type { SkipReason } from "./frontier.ts";
import { markDisallowed } from "./policy/blocked-resources.ts";
import { botWall } from "./policy/bot-wall.ts";
import { withLostPagesRepeated } from "./policy/lost-pages.ts";
import { pacing } from "./policy/pacing.ts";
import { type Request, withRetries } from "./policy/retries.ts";
import { type SiteRules, siteRules } from "./policy/robots.ts";
import type { Capture, Interaction, Renderer, Session } from "./renderer.ts";
import { hasOwnCookies, withCookieJar } from "./session/cookie-jar.ts";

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

/** No page is begun until `hasRoom` resolves. */
export function openFetcher(session: Session, hasRoom: () => Promise<void>, signal: AbortSignal): Fetcher {
  const { options, warn } = session;
  const paces = pacing(options, signal);
  let renderer: Promise<Renderer> | undefined;
  // Until it is known how many pages the workers can take.
  if (options.queue) paces.resize(1);

  // A crawl that finds everything in the cache loads no browser code, and one without a queue nothing of Redis.
  async function openRenderer(): Promise<Renderer> {
    if (options.queue) {
      const { openRemoteRenderer } = await import("./queue/remote-renderer.ts");
      return withCookieJar(await openRemoteRenderer(options.queue, session, paces.resize), session);
    }
    const local = (await import("./browser/local-renderer.ts")).openLocalRenderer(session);
    return hasOwnCookies(session) ? local : withCookieJar(local, session);
  }

  async function visit(request: Request, onAnswer: () => void): Promise<Capture> {
    renderer ??= openRenderer();
    await hasRoom();
    const capture = await (await renderer).visit({ ...request, signal, onAnswer });
    return { ...capture, error: botWall(capture) ?? capture.error };
  }

  const fetch = withLostPagesRepeated(withRetries(visit, paces.of, warn));
  const download = downloadWith(async (request) => (await fetch(request)) ?? GIVEN_UP);
  const rulesOf = siteRules(download);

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
      await (await renderer?.catch(() => undefined))?.close();
    },
  };
}
