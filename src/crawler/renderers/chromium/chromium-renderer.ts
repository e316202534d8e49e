import { type CrawlSession, hasOwnCookies } from "../../session/crawl-session.ts";
import { identityFor, languageFor } from "../../session/user-agent.ts";
import { type CrawlTab, openBrowserRenderer } from "../browser/browser-renderer.ts";
import type { Renderer } from "../renderer.ts";
import { requestFilter } from "../request-filter.ts";
import { type BrowserContexts, contextPerTab, sharedContext } from "./browser-contexts.ts";
import { openBrowser } from "./drivers/choose-driver.ts";
import { shellAdvice } from "./drivers/shell-advice.ts";
import { openTab, requireShadowRoots } from "./tab.ts";
import { park, tabReuse } from "./tab-reuse.ts";
import { visitIn } from "./visit/visit.ts";

/** From so many pages on, a faster browser is worth its download. */
const LONG_CRAWL = 25;

export function openChromiumRenderer(session: CrawlSession): Renderer {
  const { options, credentials, profile, profileStorage, warn } = session;
  // Credentials are added request by request, which needs them all paused.
  const marks = credentials.hasHeaders ? ["*"] : requestFilter(options).marks;
  const isSignedIn = profileStorage !== undefined || hasOwnCookies(session);
  const madeReady = tabReuse();
  /** They outlive a browser that dies. */
  let lasting: BrowserContexts | undefined;
  let renderedPages = 0;

  return openBrowserRenderer(session, async ({ local }) => {
    const launched = await openBrowser(
      { ...options, ...languageFor(options), local, proxy: credentials.proxy },
      { keepsStorage: !!profile || !!profileStorage?.length },
    );
    const { browser, unsandboxed } = launched;
    const identity = identityFor(options, browser.userAgent);
    const contextOptions = { userAgent: identity.userAgent, insecure: options.insecure };
    lasting ??=
      !profileStorage && hasOwnCookies(session)
        ? sharedContext(contextOptions, credentials, profile)
        : contextPerTab(contextOptions, profileStorage);
    const usual = lasting;
    const anonymous = isSignedIn ? contextPerTab(contextOptions, undefined) : usual;
    let isChecked = false;

    async function openCrawlTab(contexts: BrowserContexts): Promise<CrawlTab> {
      const tab = await openTab(await contexts.contextFor(browser), { ...options, identity, marks });
      if (!isChecked) await requireShadowRoots(tab);
      isChecked = true;
      return {
        before: (request) => contexts.before(tab, request),
        visit: (request, context) => visitIn(tab, request, context),
        after: (request, capture) => contexts.after(tab, request, capture),
        makeReady: (last) => madeReady(tab, last),
        park: (milliseconds) => park(tab, milliseconds),
        close: () => contexts.discard(tab),
      };
    }

    return {
      ...{ name: "chromium", version: browser.version, disconnected: browser.disconnected, isSignedIn },
      openTab: (isAnonymous) => openCrawlTab(isAnonymous ? anonymous : usual),
      onRendered() {
        if (unsandboxed) warn(`The browser's sandbox is off, because ${unsandboxed}.`);
        const advice = ++renderedPages === LONG_CRAWL && !options.headed && shellAdvice(launched);
        if (advice) warn(advice);
      },
      save: () => usual.save(browser),
      close: () => browser.close(),
    };
  });
}
