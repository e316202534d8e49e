import { headerValues } from "../../../cache/headers.ts";
import type { Session } from "../../session/crawl-session.ts";
import type { Credentials } from "../../session/credentials.ts";
import type { Profile } from "../../session/profile.ts";
import type { Capture, VisitRequest } from "../renderer.ts";
import type { Browser, Context, ContextOptions } from "./drivers/driver.ts";
import type { Tab } from "./tab.ts";

/** Who the browser is to a site: what is remembered from one page to the next. */
export interface Identity {
  contextFor(browser: Browser): Promise<Context>;
  before(tab: Tab, request: VisitRequest): Promise<void>;
  after(tab: Tab, capture: Capture): Promise<void>;
  discard(tab: Tab): Promise<void>;
  /** Called before the browser closes. */
  save(): Promise<void>;
}

/**
 * Each page starts from the cookies that it is given, in a context that no other page is using. Its storage starts
 * empty, so that its record does not depend on the order of the crawl, unless that is `lent` by a signed-in crawl.
 */
export function visitor(contextOptions: ContextOptions, lent: Session["lent"]): Identity {
  return {
    contextFor: (browser) => browser.newContext({ ...contextOptions, state: lent && { cookies: [], origins: lent } }),
    async before(tab, { cookies = [] }) {
      const { send, end } = tab.scope();
      const storageTypes = "local_storage,indexeddb,cache_storage,file_systems";
      await Promise.all([
        send("Network.clearBrowserCookies"),
        !lent && send("Storage.clearDataForOrigin", { origin: "*", storageTypes }),
      ]).finally(end);
      if (cookies.length > 0) await tab.context.addCookies(cookies);
    },
    async after(tab, capture) {
      if (lent || capture.redirectsTo || headerValues(capture.headers, "set-cookie").length > 0)
        capture.cookies = await tab.context.cookies();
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
