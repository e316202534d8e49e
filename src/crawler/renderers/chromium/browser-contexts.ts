import { cookieChanges } from "../../session/cookie-changes.ts";
import type { CrawlSession } from "../../session/crawl-session.ts";
import type { Credentials } from "../../session/credentials.ts";
import type { Profile } from "../../session/profile.ts";
import { passesCookiesOn } from "../cookie-jar.ts";
import type { Capture, VisitRequest } from "../renderer.ts";
import type { Browser, Context, ContextOptions } from "./drivers/driver.ts";
import type { Tab } from "./tab.ts";

/** Gives each tab its context, and so decides what is remembered from one page to the next. */
export interface BrowserContexts {
  contextFor(browser: Browser): Promise<Context>;
  before(tab: Tab, request: VisitRequest): Promise<void>;
  after(tab: Tab, request: VisitRequest, capture: Capture): Promise<void>;
  discard(tab: Tab): Promise<void>;
  /** Called before the browser closes. */
  save(browser: Browser): Promise<void>;
}

/**
 * Each page starts from the cookies that it is given, in a context that no other page is using. Its storage starts
 * empty, so that its record does not depend on the order of the crawl, unless there is a `profileStorage`.
 */
export function contextPerTab(
  contextOptions: ContextOptions,
  profileStorage: CrawlSession["profileStorage"],
): BrowserContexts {
  return {
    contextFor: (browser) =>
      browser.newContext({ ...contextOptions, state: profileStorage && { cookies: [], origins: profileStorage } }),
    async before(tab, { cookies = [] }) {
      const { send, end } = tab.beginOperation();
      const storageTypes = "local_storage,indexeddb,cache_storage,file_systems";
      await Promise.all([
        send("Network.clearBrowserCookies"),
        !profileStorage && send("Storage.clearDataForOrigin", { origin: "*", storageTypes }),
      ]).finally(end);
      if (cookies.length > 0) await tab.context.addCookies(cookies);
    },
    async after(tab, { cookies = [] }, capture) {
      if (profileStorage || passesCookiesOn(capture))
        capture.cookies = cookieChanges(cookies, await tab.context.cookies());
    },
    discard: (tab) => tab.context.close(),
    save: async () => {},
  };
}

/** One person with several tabs open: cookies and storage are shared, and kept in the profile if there is one. */
export function sharedContext(
  contextOptions: ContextOptions,
  { cookies }: Credentials,
  profile: Profile | undefined,
): BrowserContexts {
  const saved = profile?.read() ?? { cookies: [], origins: [] };
  /** What the next browser begins with, if this one dies. */
  const state = { ...saved, cookies: [...saved.cookies, ...cookies] };
  let current: { browser: Browser; context: Promise<Context> } | undefined;
  return {
    contextFor(browser) {
      if (current?.browser !== browser)
        current = { browser, context: browser.newContext({ ...contextOptions, state }) };
      return current.context;
    },
    // Only a visit to another host, which is made elsewhere, leaves any to be given.
    async before({ context }, { cookies: given = [] }) {
      if (given.length > 0) await context.addCookies(given);
    },
    async after({ context }) {
      state.cookies = await context.cookies();
      profile?.saveCookies(state.cookies);
    },
    discard: (tab) => tab.close(),
    async save(browser) {
      if (!profile || current?.browser !== browser) return;
      const latest = await (await current.context).state?.();
      if (latest) profile.save(latest);
    },
  };
}
