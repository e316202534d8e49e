import { setTimeout as sleep } from "node:timers/promises";
import { firstLineOf, RendergapError } from "../../../errors.ts";
import { type CrawlSession, hasOwnCookies, keepsCookies } from "../../session/crawl-session.ts";
import { type Identity, identityFor, languageFor } from "../../session/user-agent.ts";
import { LACKS_PIXELS } from "../faults.ts";
import type { Capture, Renderer, VisitRequest } from "../renderer.ts";
import { requestFilter } from "../request-filter.ts";
import { type BrowserContexts, contextPerTab, sharedContext } from "./browser-contexts.ts";
import { openBrowser } from "./drivers/choose-driver.ts";
import type { Browser } from "./drivers/driver.ts";
import type { Launched } from "./drivers/launch.ts";
import { shellAdvice } from "./drivers/shell-advice.ts";
import { anyInLocalNetwork } from "./local-network.ts";
import { openTab, requireShadowRoots, type Tab } from "./tab.ts";
import { park, tabReuse } from "./tab-reuse.ts";
import { nothingLearnt } from "./visit/learnt.ts";
import { visit } from "./visit/visit.ts";

/** Saving a profile's storage needs a responsive browser, and Ctrl-C must not wait for one. */
const SAVING_TIME = 1200;
/** A tab that closes with its page in it stops intercepting before the page stops sending. So the page goes first, if it will within this time. */
const LEAVING_TIME = 500;
/** For the browser itself, however short --timeout is. */
const LEAST_PATIENCE = 20_000;
/** From so many pages on, a faster browser is worth its download. */
const LONG_CRAWL = 25;

/** Tabs that remember the same. */
interface Tabs {
  contexts: BrowserContexts;
  /** Those that are ready, or will be once their last page is gone. Undefined where it would not go. */
  idle: Promise<Tab | undefined>[];
}

interface Running extends Launched<Browser> {
  identity: Identity;
  usual: Tabs;
  /** They know nothing of a signed-in crawl. In any other, they are the usual ones. */
  anonymous: Tabs;
  isChecked?: boolean;
  disconnected: Promise<void>;
}

/** Renders in reused tabs of a browser on this machine, which is started when needed, and again if it dies. */
export function openLocalRenderer(session: CrawlSession): Renderer {
  const { named, options, credentials, profile, profileStorage, warn } = session;
  const collected = new Set<string>();
  const unanswered = new Set<string>();
  const learnt = nothingLearnt();
  const hasSession = profileStorage !== undefined || keepsCookies(session);
  const filter = requestFilter(options);
  const madeReady = tabReuse();
  /** The pages that are being taken out of tabs which will then close. */
  const leaving = new Set<Promise<unknown>>();
  let contexts: BrowserContexts | undefined;
  let running: Promise<Running> | undefined;
  let closed = false;
  let renderedPages = 0;

  async function start(): Promise<Running> {
    if (closed) throw new RendergapError("closed", "The crawl has ended.");
    // Behind a proxy nothing goes to this network, and no name may be looked up from here.
    const local = credentials.proxy !== undefined || (await anyInLocalNetwork(named));
    const launched = await openBrowser(
      { ...options, ...languageFor(options), local, proxy: credentials.proxy },
      { keepsStorage: !!profile || !!profileStorage?.length },
    );
    const disconnected = launched.browser.disconnected.then(() => {
      running = undefined;
    });
    const identity = identityFor(options, launched.browser.userAgent);
    const contextOptions = { userAgent: identity.userAgent, insecure: options.insecure };
    contexts ??=
      !profileStorage && hasOwnCookies(session)
        ? sharedContext(contextOptions, credentials, profile)
        : contextPerTab(contextOptions, profileStorage);
    const usual = { contexts, idle: [] };
    const isSignedIn = profileStorage !== undefined || hasOwnCookies(session);
    const anonymous = isSignedIn ? { contexts: contextPerTab(contextOptions, undefined), idle: [] } : usual;
    return { ...launched, identity, usual, anonymous, disconnected };
  }

  async function takeTab(run: Running, tabs: Tabs): Promise<Tab> {
    while (tabs.idle.length > 0) {
      const tab = await tabs.idle.shift();
      if (tab) return tab;
    }
    // Credentials are added request by request, which needs them all paused.
    const marks = credentials.hasHeaders ? ["*"] : filter.marks;
    const tab = await openTab(await tabs.contexts.contextFor(run.browser), {
      ...options,
      identity: run.identity,
      marks,
    });
    if (!run.isChecked) await requireShadowRoots(tab);
    run.isChecked = true;
    return tab;
  }

  /** A browser that no longer answers is ended, and so replaced. */
  function watched<T>({ browser }: Running, work: Promise<T>): Promise<T> {
    const timer = setTimeout(() => browser.close().catch(() => {}), Math.max(options.timeout * 1000, LEAST_PATIENCE));
    return work.finally(() => clearTimeout(timer));
  }

  async function recycle(tabs: Tabs, tab: Tab, capture: Capture | undefined): Promise<Tab | undefined> {
    if (capture && !capture.error && (await madeReady(tab, capture))) return tab;
    const left = park(tab, LEAVING_TIME).catch(() => {});
    leaving.add(left);
    void left.then(() => {
      leaving.delete(left);
      return tabs.contexts.discard(tab).catch(() => {});
    });
    return undefined;
  }

  async function attempt(request: VisitRequest): Promise<Capture> {
    running ??= start();
    const run = await running;
    const tabs = request.isAnonymous ? run.anonymous : run.usual;
    let tab: Tab | undefined;
    let capture: Capture | undefined;
    try {
      tab = await watched(run, takeTab(run, tabs));
      await watched(run, tabs.contexts.before(tab, request));
      // The assets that were first seen with a lost capture are lost with it.
      const assets = request.isRepeat ? new Set<string>() : collected;
      capture = await visit(tab, request, { options, credentials, filter, assets, unanswered, learnt, hasSession });
      await watched(run, tabs.contexts.after(tab, request, capture));
    } catch (error) {
      request.signal.throwIfAborted();
      if (error instanceof RendergapError && !/^(?:browser-closed|tab-crashed)$/.test(error.code)) throw error;
      capture ??= {
        status: null,
        headers: [],
        error: { code: "browser-closed", message: `The browser stopped working (${firstLineOf(error)}).` },
      };
    } finally {
      if (tab) tabs.idle.push(recycle(tabs, tab, capture));
    }
    // Its tabs are reported gone a moment before the browser is.
    if (capture.error?.code === "browser-closed") await Promise.race([run.disconnected, sleep(1000)]);
    if (run.unsandboxed && capture.rendered) warn(`The browser's sandbox is off, because ${run.unsandboxed}.`);
    const advice = capture.rendered && ++renderedPages === LONG_CRAWL && !options.headed && shellAdvice(run);
    if (advice) warn(advice);
    return capture;
  }

  return {
    async visit(request) {
      const capture = await attempt(request);
      // The pages that were open when the browser died are not to blame, nor is one that drew a stand-in.
      const isWorthAnother = capture.error?.code === "browser-closed" || capture.error?.code === LACKS_PIXELS.code;
      return isWorthAnother ? attempt({ ...request, isRepeat: true }) : capture;
    },
    async close() {
      closed = true;
      const run = await running?.catch(() => undefined);
      if (!run) return;
      await Promise.race([
        Promise.all([...run.usual.idle, ...run.anonymous.idle]).then(() => Promise.all(leaving)),
        sleep(LEAVING_TIME, undefined, { ref: false }),
      ]);
      const unsaved = (): void => warn("The profile's cookies are saved, but its storage could not be.");
      const saved = await Promise.race([
        run.usual.contexts.save(run.browser).then(
          () => true,
          () => false,
        ),
        sleep(SAVING_TIME, false, { ref: false }),
      ]);
      if (!saved) unsaved();
      await run.browser.close();
    },
  };
}
