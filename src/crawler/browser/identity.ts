import { headerValues } from "../../cache/headers.ts";
import type { Capture } from "../renderer.ts";
import type { Cookie } from "../session/cookie-file.ts";
import type { Credentials } from "../session/credentials.ts";
import type { Profile } from "../session/profile.ts";
import type { Browser, Context, ContextOptions } from "./drivers/driver.ts";
import type { Tab } from "./tab.ts";

/** Who the browser is to a site: what is remembered from one page to the next. */
export interface Identity {
  contextFor(browser: Browser): Promise<Context>;
  before(tab: Tab): Promise<void>;
  after(tab: Tab, capture: Capture): Promise<void>;
  discard(tab: Tab): Promise<void>;
  /** Called before the browser closes. */
  save(): Promise<void>;
}

/**
 * Each page starts from empty storage, in a context that no other page is using, so that its record does not depend
 * on the order of the crawl. Two kinds of cookie are carried on, since sites shut out a visitor who drops them: those
 * that the server sets with a page, and those set on the way through a redirect.
 */
export function visitor(contextOptions: ContextOptions): Identity {
  const jar = new Map<string, Cookie>();
  const given = new WeakMap<Tab, Cookie[]>();
  const keyOf = ({ name, domain, path }: Cookie): string => `${name} ${domain} ${path}`;
  return {
    contextFor: (browser) => browser.newContext(contextOptions),
    async before(tab) {
      const cookies = [...jar.values()];
      given.set(tab, cookies);
      const { send, end } = tab.scope();
      const storageTypes = "local_storage,indexeddb,cache_storage,file_systems";
      await Promise.all([
        send("Network.clearBrowserCookies"),
        send("Storage.clearDataForOrigin", { origin: "*", storageTypes }),
      ]).finally(end);
      if (cookies.length > 0) await tab.context.addCookies(cookies);
    },
    async after(tab, { headers, redirectsTo }) {
      const named = new Set(headerValues(headers, "set-cookie").map((cookie) => cookie.split("=", 1)[0]?.trim()));
      if (named.size === 0 && !redirectsTo) return;
      const isCarried = ({ name }: Cookie): boolean => redirectsTo !== undefined || named.has(name);
      const cookies = await tab.context.cookies();
      for (const cookie of given.get(tab)?.filter(({ name }) => named.has(name)) ?? []) jar.delete(keyOf(cookie));
      for (const cookie of cookies.filter(isCarried)) jar.set(keyOf(cookie), cookie);
    },
    discard: (tab) => tab.context.close(),
    save: async () => {},
  };
}

/** One person with several tabs open: cookies and storage are shared, and kept in the profile if there is one. */
export function member(
  contextOptions: ContextOptions,
  { cookies }: Credentials,
  profile: Profile | undefined,
): Identity {
  let state = profile?.read() ?? { cookies: [], origins: [] };
  state.cookies.push(...cookies);
  let current: { browser: Browser; context: Promise<Context> } | undefined;
  const remember = (latest: typeof state): void => {
    state = latest;
    profile?.write(state);
  };
  return {
    contextFor(browser) {
      if (current?.browser !== browser)
        current = { browser, context: browser.newContext({ ...contextOptions, state }) };
      return current.context;
    },
    before: async () => {},
    // A site may renew the session on any page, and the old cookie may be void by the time we are killed.
    async after({ context }) {
      const latest = await context.cookies();
      if (JSON.stringify(latest) !== JSON.stringify(state.cookies)) remember({ ...state, cookies: latest });
    },
    discard: (tab) => tab.close(),
    async save() {
      if (profile && current?.browser.isConnected) remember(await (await current.context).state());
    },
  };
}
