import { setTimeout as sleep } from "node:timers/promises";
import type { Metadata } from "../../../cache/metadata.ts";
import { firstLineOf, RendergapError } from "../../../errors.ts";
import { type CrawlSession, keepsCookies } from "../../session/crawl-session.ts";
import { LACKS_PIXELS } from "../faults.ts";
import type { Capture, Renderer, VisitRequest } from "../renderer.ts";
import { requestFilter } from "../request-filter.ts";
import { anyInLocalNetwork } from "./local-network.ts";
import { nothingLearnt } from "./visit/learnt.ts";
import type { VisitContext } from "./visit/visit.ts";

/** A tab that shows one page after another. */
export interface CrawlTab {
  /** Gives it what the page is to begin with. */
  before(request: VisitRequest): Promise<void>;
  visit(request: VisitRequest, context: VisitContext): Promise<Capture>;
  /** Takes what the page has left. */
  after(request: VisitRequest, capture: Capture): Promise<void>;
  /** Resolves with false if it should be replaced instead. */
  makeReady(last: Capture): Promise<boolean>;
  /** Ends the page that it shows. Rejects if that will not go. */
  park(milliseconds: number): Promise<void>;
  close(): Promise<void>;
}

export interface RunningBrowser extends NonNullable<Metadata["browser"]> {
  disconnected: Promise<void>;
  /** Its usual tabs remember a login by themselves, of which an anonymous one knows nothing. */
  isSignedIn: boolean;
  openTab(isAnonymous: boolean): Promise<CrawlTab>;
  onRendered?(): void;
  /** Saves a profile's storage. */
  save?(): Promise<void>;
  close(): Promise<void>;
}

/** With `local`, pages may reach the local network. */
export type StartBrowser = (wishes: { local: boolean }) => Promise<RunningBrowser>;

/** Those that are ready, or will be once their last page is gone. Undefined where it would not go. */
type IdleTabs = Promise<CrawlTab | undefined>[];

interface Running {
  browser: RunningBrowser;
  usual: IdleTabs;
  /** Unless the browser is signed in, these are the usual ones. */
  anonymous: IdleTabs;
  disconnected: Promise<void>;
}

/** Saving a profile's storage needs a responsive browser, and Ctrl-C must not wait for one. */
const SAVING_TIME = 1200;
/** A tab that closes with its page in it stops intercepting before the page stops sending. So the page goes first, if it will within this time. */
const LEAVING_TIME = 500;
/** For the browser itself, however short --timeout is. */
const LEAST_PATIENCE = 20_000;

/** Renders in reused tabs of a browser on this machine, which is started when needed, and again if it dies. */
export function openBrowserRenderer(session: CrawlSession, startBrowser: StartBrowser): Renderer {
  const { named, options, credentials, profileStorage, warn } = session;
  const collected = new Set<string>();
  const shared: Omit<VisitContext, "assets"> = {
    ...{ options, credentials, filter: requestFilter(options), unanswered: new Set(), learnt: nothingLearnt() },
    hasSession: profileStorage !== undefined || keepsCookies(session),
  };
  /** The pages that are being taken out of tabs which will then close. */
  const leaving = new Set<Promise<unknown>>();
  let running: Promise<Running> | undefined;
  let closed = false;

  async function start(): Promise<Running> {
    if (closed) throw new RendergapError("closed", "The crawl has ended.");
    // Behind a proxy nothing goes to this network, and no name may be looked up from here.
    const browser = await startBrowser({ local: credentials.proxy !== undefined || (await anyInLocalNetwork(named)) });
    const disconnected = browser.disconnected.then(() => {
      running = undefined;
    });
    const usual: IdleTabs = [];
    return { browser, usual, anonymous: browser.isSignedIn ? [] : usual, disconnected };
  }

  async function takeTab({ browser }: Running, idle: IdleTabs, isAnonymous = false): Promise<CrawlTab> {
    while (idle.length > 0) {
      const tab = await idle.shift();
      if (tab) return tab;
    }
    return browser.openTab(isAnonymous);
  }

  /** A browser that no longer answers is ended, and so replaced. */
  function watched<T>({ browser }: Running, work: Promise<T>): Promise<T> {
    const timer = setTimeout(() => browser.close().catch(() => {}), Math.max(options.timeout * 1000, LEAST_PATIENCE));
    return work.finally(() => clearTimeout(timer));
  }

  async function recycle(tab: CrawlTab, capture: Capture | undefined): Promise<CrawlTab | undefined> {
    if (capture && !capture.error && (await tab.makeReady(capture))) return tab;
    const left = tab.park(LEAVING_TIME).catch(() => {});
    leaving.add(left);
    void left.then(() => {
      leaving.delete(left);
      return tab.close().catch(() => {});
    });
    return undefined;
  }

  async function attempt(request: VisitRequest): Promise<Capture> {
    running ??= start();
    const run = await running;
    const idle = request.isAnonymous ? run.anonymous : run.usual;
    let tab: CrawlTab | undefined;
    let capture: Capture | undefined;
    try {
      tab = await watched(run, takeTab(run, idle, request.isAnonymous));
      await watched(run, tab.before(request));
      // The assets that were first seen with a lost capture are lost with it.
      capture = await tab.visit(request, { ...shared, assets: request.isRepeat ? new Set() : collected });
      await watched(run, tab.after(request, capture));
    } catch (error) {
      request.signal.throwIfAborted();
      if (error instanceof RendergapError && !/^(?:browser-closed|tab-crashed)$/.test(error.code)) throw error;
      capture ??= {
        status: null,
        headers: [],
        error: { code: "browser-closed", message: `The browser stopped working (${firstLineOf(error)}).` },
      };
    } finally {
      if (tab) idle.push(recycle(tab, capture));
    }
    // Its tabs are reported gone a moment before the browser is.
    if (capture.error?.code === "browser-closed") await Promise.race([run.disconnected, sleep(1000)]);
    if (capture.rendered) run.browser.onRendered?.();
    capture.browser = { name: run.browser.name, version: run.browser.version };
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
        Promise.all([...run.usual, ...run.anonymous]).then(() => Promise.all(leaving)),
        sleep(LEAVING_TIME, undefined, { ref: false }),
      ]);
      const saved = await Promise.race([
        Promise.resolve(run.browser.save?.()).then(
          () => true,
          () => false,
        ),
        sleep(SAVING_TIME, false, { ref: false }),
      ]);
      if (!saved) warn("The profile's cookies are saved, but its storage could not be.");
      await run.browser.close();
    },
  };
}
