import type { DatedPlace } from "../../cache/place.ts";
import type { Options } from "../options.ts";
import { type Fetcher, openFetcher } from "../policy/fetcher.ts";
import { checkQueueUse } from "../renderers/queue/credential-sharing.ts";
import { botNamed } from "../session/bots.ts";
import { hasOwnCookies, keepsCookies } from "../session/crawl-session.ts";
import { credentialsFor } from "../session/credentials.ts";
import { openProfile } from "../session/profile.ts";
import { threadsFor } from "../storing/analysis-threads.ts";
import { earlierCaptures } from "../storing/earlier-captures.ts";
import { settingsOf } from "../storing/recorded-settings.ts";
import { openStore, type Store } from "../storing/store.ts";

/** What any crawl needs, however it chooses its pages. */
export interface StoreAndFetcher {
  store: Store;
  fetcher: Fetcher;
  isSignedIn: boolean;
  keepsCookies: boolean;
  /** The passwords, tokens and cookies that the user gave. */
  secrets: string[];
}

export interface StoreAndFetcherOptions {
  /** The URLs that the user gave. */
  named: URL[];
  options: Options;
  place: DatedPlace;
  signal: AbortSignal;
  warn(message: string): void;
  /** No stored page is replaced, not even one that failed. */
  onlyAdds?: boolean;
}

/** Opens the profile, the cache and the way to the browser for the length of `work`. */
export async function withStoreAndFetcher<T>(
  { named, options, place, signal, warn, onlyAdds = false }: StoreAndFetcherOptions,
  work: (opened: StoreAndFetcher) => Promise<T>,
): Promise<T> {
  const credentials = credentialsFor(named, options, warn);
  if (options.queue) checkQueueUse(options.queue, options, credentials, warn);
  const { name, crawler } = botNamed(options.userAgent) ?? {};
  if (crawler)
    warn(
      `${name} is only a name in robots.txt, and fetches nothing. To crawl as its bot does, use --user-agent ${crawler}.`,
    );
  const closers: (() => unknown)[] = [];
  try {
    const profile = options.profile === undefined ? undefined : openProfile(options.profile);
    closers.unshift(() => profile?.release());
    if (profile?.isNew)
      warn(`The profile "${options.profile}" is new. To sign in with it, run: rendergap login URL --profile NAME`);
    const secrets = options.keepSecrets ? undefined : credentials.secrets;
    const settings = settingsOf(options, credentials);
    const store = openStore(place, {
      settings,
      secrets,
      onlyLooks: options.depth === 0,
      onlyAdds,
      ignoreParam: options.ignoreParam,
      threads: threadsFor(options),
      warn,
    });
    closers.unshift(store.close);
    const session = { named, options, credentials, profile, warn };
    // A second client with the same session could end it, and a script may build the page from its storage.
    const mayCarry = options.incremental && !hasOwnCookies(session);
    if (options.incremental && !mayCarry)
      warn("With --profile or --cookies, no page can be checked without its browser, so --incremental renders all.");
    const fetcher = openFetcher(session, signal, {
      earlier: mayCarry ? earlierCaptures(place, settings, options) : undefined,
      hasRoom: store.hasRoom,
      onRobotsTxt: (url, capture) => store.keepFile("robots", url, capture),
    });
    closers.unshift(fetcher.close);
    return await work({
      store,
      fetcher,
      secrets: credentials.secrets,
      keepsCookies: keepsCookies(session),
      isSignedIn: profile !== undefined || credentials.hasHeaders || credentials.cookies.length > 0,
    });
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    for (const close of closers) await close();
  }
}
