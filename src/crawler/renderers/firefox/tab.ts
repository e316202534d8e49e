// A tab is a window of its own, since only the front tab of a window is visible to its page. Between two pages it waits
// on a blank page of the last one's origin.
import { clearStorage } from "../../in-page/web-storage.ts";
import type { Identity } from "../../session/user-agent.ts";
import { START_TIME } from "../browser/programs.ts";
import { ANSWER_BYTES } from "../browser/visit/data-answers.ts";
import { DESKTOP, TALL } from "../browser/window.ts";
import { BROWSER_CLOSED, TAB_CRASHED } from "../faults.ts";
import type { Connection } from "./connection.ts";
import { type Cookies, cookiesOf } from "./cookies.ts";
import { answerWith, BLANK, isBlank, NO_CONTENT } from "./paused-request.ts";
import { BLANK_PATH } from "./start-script.ts";
import { beginTabOperation, type Driven, type TabOperation } from "./tab-operation.ts";

export interface Tab extends Driven {
  cookies: Cookies;
  /** The blank page behind the one that is shown, and how long the history was on that. */
  blank?: { url: string; historyLength: number };
  hasShownPage: boolean;
  /** It holds what cannot be removed from its blank page, such as the storage of a stranger's frame. */
  isSoiled: boolean;
  /** Starts the origin's process, which is not to count against a page's time. A fault shows again in the visit. */
  awaitPageOf(origin: string): Promise<void>;
  /** An operation that answers for the requests that are paused. Between two visits, they are all refused. */
  beginVisit(signal: AbortSignal): TabOperation;
  /** Resolves with false if the tab should be replaced instead. */
  makeReady(): Promise<boolean>;
  park(milliseconds: number): Promise<void>;
  close(): Promise<void>;
}

export const TALL_WINDOW = { width: DESKTOP.width, height: TALL };
/** Some of a tab's memory grows with the pages that it has shown. */
const VISITS_PER_TAB = 200;
const CLEARING_TIME = 3000;
const WILL_NOT_GO = new Error("The page would not close.");

/** Its user context gives it cookies, storage, an HTTP cache and processes of its own. */
export async function openTab(connection: Connection, { locale, languages }: Identity): Promise<Tab> {
  const { send, post } = connection;
  const { userContext } = await send("browser.createUserContext", {});
  const { context } = await send("browsingContext.create", { type: "window", userContext, background: true });
  const events = connection.eventsOf(context);
  await Promise.all([
    send("browsingContext.setViewport", { context, viewport: TALL_WINDOW }),
    send("emulation.setScreenSettingsOverride", { contexts: [context], screenArea: DESKTOP }),
  ]);
  const gone = new AbortController();
  void connection.closed.then(() => gone.abort(BROWSER_CLOSED));
  let visit: TabOperation | undefined;
  let visits = 0;

  async function within<T>(milliseconds: number, work: (operation: TabOperation) => Promise<T>): Promise<T> {
    const outer = beginTabOperation(tab, gone.signal);
    return work(outer.withDeadline(milliseconds, WILL_NOT_GO)).finally(() => outer.end());
  }

  const tab: Tab = {
    ...{ connection, context, events, cookies: cookiesOf(send, userContext), hasShownPage: false, isSoiled: false },
    async awaitPageOf(origin) {
      await within(START_TIME, (operation) => goToBlank(operation, tab, origin)).catch(() => {});
    },
    beginVisit(signal) {
      visit = beginTabOperation(tab, gone.signal, signal);
      return visit;
    },
    async makeReady() {
      if (tab.isSoiled || ++visits >= VISITS_PER_TAB) return false;
      return !tab.hasShownPage || within(CLEARING_TIME, (operation) => backToBlank(operation, tab)).catch(() => false);
    },
    park: (milliseconds) =>
      within(milliseconds, async ({ send }) => {
        if (tab.hasShownPage) await send("browsingContext.navigate", { context, url: "about:blank" });
      }),
    close: async () => void (await send("browser.removeUserContext", { userContext })),
  };

  const always = beginTabOperation(tab);
  // Only where it must be, since Firefox then names no other language, and each request has to be mended.
  if (!languages || (await always.evaluate("Intl.DateTimeFormat().resolvedOptions().locale")) !== locale)
    await send("emulation.setLocaleOverride", { contexts: [context], locale });
  always.on("browsingContext.contextDestroyed", (frame) => frame.context === context && gone.abort(BROWSER_CLOSED));
  always.on(
    "browsingContext.navigationCommitted",
    ({ url }) => url.startsWith("about:tabcrashed") && gone.abort(TAB_CRASHED),
  );
  always.on("network.responseStarted", ({ response }) => tab.cookies.keepAsBytes(response));
  always.on("network.beforeRequestSent", (sent) => {
    const { request } = sent.request;
    if (isBlank(sent)) post("network.provideResponse", answerWith(request, BLANK));
    else if (!sent.isBlocked || !visit?.signal.aborted) return;
    // A navigation that fails would end on a page of Firefox's own.
    else if (sent.navigation) post("network.provideResponse", answerWith(request, NO_CONTENT));
    else post("network.failRequest", { request });
  });
  return tab;
}

/** Resolves with the origin that the tab is then on, which Firefox may have made a secure one. */
export async function goToBlank({ send, evaluate, context }: TabOperation, tab: Tab, origin: string): Promise<string> {
  if (tab.blank?.url !== origin + BLANK_PATH) {
    tab.blank = undefined;
    const { url } = await send("browsingContext.navigate", { context, url: origin + BLANK_PATH, wait: "complete" });
    tab.blank = { url, historyLength: Number(await evaluate("history.length")) };
  }
  return new URL(tab.blank.url).origin;
}

/** By going back, so that the next page takes this one's place in the history too. */
async function backToBlank(operation: TabOperation, tab: Tab): Promise<boolean> {
  const { send, on, until, awaited, context } = operation;
  const length = Number(await (await operation.isolatedEvaluator())("history.length"));
  const landed = new Promise((resolve) =>
    on("browsingContext.load", (load) => load.context === context && resolve(load.url)),
  );
  await send("browsingContext.traverseHistory", { context, delta: (tab.blank?.historyLength ?? 0) - length });
  if ((await until(landed)) !== tab.blank?.url) return false;
  tab.hasShownPage = false;
  return (await awaited(`(${clearStorage})()`)) === true;
}

/** Has the tab keep the bodies of requests and answers until the operation ends. */
export async function keepBodies({ send, post, whenEnded, context }: TabOperation): Promise<void> {
  const collector = await send("network.addDataCollector", {
    dataTypes: ["request", "response"],
    maxEncodedDataSize: ANSWER_BYTES.each,
    contexts: [context],
  });
  whenEnded(() => post("network.removeDataCollector", collector));
}
