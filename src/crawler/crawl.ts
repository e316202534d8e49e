import { setMaxListeners } from "node:events";
import { PassThrough } from "node:stream";
import type { Page } from "../cache/page.ts";
import { datedPlace, placeOf } from "../cache/place.ts";
import { domainOf } from "../cache/url.ts";
import type { RendergapError } from "../errors.ts";
import { groupedBy } from "../grouping.ts";
import { openFetcher } from "./fetcher.ts";
import type { Skip } from "./frontier.ts";
import { type CrawlSettings, parseOptions } from "./options.ts";
import { outcomeWatch } from "./outcome.ts";
import { crawlScope } from "./policy/scope.ts";
import { credentialsFor } from "./session/credentials.ts";
import { openProfile } from "./session/profile.ts";
import { settingsOf } from "./settings.ts";
import { sitemapsOf, startsOf } from "./starts.ts";
import { openStore } from "./store.ts";
import { type Progress, walk } from "./walk.ts";

export interface CrawlOptions extends CrawlSettings {
  /** Stops the crawl. The finished pages are still yielded, and then the signal's reason is thrown. */
  signal?: AbortSignal;
  /** Hears of each URL that was left out, after the last page. */
  onSkip?: (skip: Skip) => void;
  /** Hears each warning once. */
  onWarning?: (message: string) => void;
  onProgress?: (progress: Progress) => void;
}

/**
 * Crawls from `urls`, and yields each page once it is in the cache. A page that fails is yielded with its `error`;
 * a fault that ends the crawl is thrown as a `RendergapError`. Leaving the loop stops the crawl.
 */
export async function* crawl(urls: string | Iterable<string>, options: CrawlOptions = {}): AsyncGenerator<Page, void> {
  const { signal, onSkip } = options;
  signal?.throwIfAborted();
  const control = new AbortController();
  setMaxListeners(0, control.signal);
  const abort = (): void => control.abort(signal?.reason);
  signal?.addEventListener("abort", abort);

  const pages = new PassThrough({ objectMode: true });
  const running = run(typeof urls === "string" ? [urls] : [...urls], options, control, (page) => pages.write(page));
  const ended = running.catch(() => {}).then(() => void pages.end());
  try {
    yield* pages;
    const { skips, failure } = await running;
    for (const skip of skips) onSkip?.(skip);
    if (failure) throw failure;
  } finally {
    signal?.removeEventListener("abort", abort);
    control.abort();
    await ended;
  }
}

async function run(
  urls: string[],
  { signal: _, onSkip: __, onWarning, onProgress, ...settings }: CrawlOptions,
  control: AbortController,
  emit: (page: Page) => void,
): Promise<{ skips: Skip[]; failure?: RendergapError }> {
  const { signal } = control;
  const warned = new Set<string>();
  const warn = (message: string): void => {
    if (!warned.has(message)) onWarning?.(message);
    warned.add(message);
  };
  const options = parseOptions(settings);
  const place = datedPlace(placeOf(options));
  const starts = startsOf(urls, options);
  const scope = crawlScope(options);
  const credentials = credentialsFor(starts.named, options, warn);

  const closers: (() => unknown)[] = [];
  try {
    const profile = options.profile === undefined ? undefined : openProfile(options.profile);
    closers.unshift(() => profile?.release());
    if (profile?.isNew)
      warn(`The profile "${options.profile}" is new. To sign in with it, run: rendergap login URL --profile NAME`);
    const store = openStore(place, {
      settings: settingsOf(options, credentials),
      secrets: options.keepSecrets ? undefined : credentials.secrets,
      onlyLooks: options.depth === 0,
      warn,
    });
    closers.unshift(store.close);
    const fetcher = openFetcher({ named: starts.named, options, credentials, profile, warn }, signal);
    closers.unshift(fetcher.close);

    const outcome = outcomeWatch(starts, fetcher);
    const sitemaps = await sitemapsOf(starts, fetcher, warn);
    for (const url of starts.seeds.length > 0 ? starts.seeds : [...starts.named.map(String), ...sitemaps.locations])
      scope.widen(url);
    const domains = new Set<string>();
    const skips = await walk({
      ...{ options, scope, store, signal, warn, seeds: starts.seeds, listed: sitemaps.pages, fetcher: outcome.fetcher },
      isSignedIn: profile !== undefined || credentials.hasHeaders || credentials.cookies.length > 0,
      stop: (reason) => control.abort(reason),
      onPage(page, progress) {
        const domain = domainOf(page.url);
        if (!domains.has(domain) && !options.refresh) store.compareSettings(domain);
        if (!domains.has(domain)) store.record(domain, { ignoreParam: options.ignoreParam });
        domains.add(domain);
        outcome.note(page);
        emit(page);
        onProgress?.(progress);
      },
    });
    const skipsOf = groupedBy(skips, ({ url }) => domainOf(url));
    for (const domain of domains) store.record(domain, { skips: skipsOf.get(domain), readSitemaps: sitemaps.isWhole });
    // A refresh mends the difference, except on the pages that it did not reach.
    if (options.refresh) for (const domain of domains) store.compareSettings(domain);
    return { skips, failure: await outcome.failure(skips) };
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    for (const close of closers) await close();
  }
}
