import { RendergapError } from "../../../errors.ts";
import { LIMITS } from "../../../limits.ts";
import { startScript } from "../../in-page/start-script.ts";
import type { Options } from "../../options.ts";
import type { Identity } from "../../session/user-agent.ts";
import { ANSWER_BYTES } from "../browser/visit/data-answers.ts";
import { BROWSER_CLOSED, TAB_CRASHED } from "../faults.ts";
import type { RequestFilter } from "../request-filter.ts";
import { useTallWindow } from "./device.ts";
import type { Context } from "./drivers/driver.ts";
import { introduce } from "./introduce.ts";
import { beginTabOperation, type TabOperation } from "./tab-operation.ts";

export interface Tab {
  context: Context;
  userAgent: string;
  /** Ends with `signal`, or when the tab crashes or closes. */
  beginOperation(...signals: AbortSignal[]): TabOperation;
  /** An operation that answers for the requests that are paused. Between two visits, they are all refused. */
  beginVisit(signal: AbortSignal): TabOperation;
  /** Until the next visit begins, and so also while this one's page is leaving. */
  pauseEveryRequest(): Promise<void>;
  close(): Promise<void>;
}

export interface TabOptions extends Pick<Options, "mobile" | "headed" | "wait" | "assets" | "interact"> {
  identity: Identity;
  /** Besides those of the kinds that always are, the requests whose URL has one of these parts are paused. */
  marks: RequestFilter["marks"];
}

/** The protocol takes `Fetch` for a prefetch, and `XHR` for every data request. */
const ALWAYS_PAUSED = ["Document", "Fetch", "XHR", "Ping", "Image", "Script", "Other"] as const;

const ASSET_BUFFER = 200 * 1024 * 1024;

export async function openTab(context: Context, options: TabOptions): Promise<Tab> {
  const { session, ending, close } = await context.openPage();
  const gone = new AbortController();
  void ending.then((how) => gone.abort(how === "crashed" ? TAB_CRASHED : BROWSER_CLOSED));

  const send = session.send.bind(session);
  const pause = (patterns: object[]): Promise<unknown> => send("Fetch.enable", { handleAuthRequests: true, patterns });
  const usualPatterns = [
    ...ALWAYS_PAUSED.map((resourceType) => ({ resourceType })),
    ...options.marks.map((mark) => ({ urlPattern: `*${mark.replaceAll("?", "\\?")}*` })),
  ];
  // Exploring needs the clock, also where --wait keeps it from skipping while the page loads.
  const needs = {
    clock: options.wait === undefined || options.interact,
    inputListeners: options.interact,
    mostLinks: LIMITS.linksPerPage,
  };
  const [{ frameTree }] = await Promise.all([
    send("Page.getFrameTree"),
    send("Page.enable"),
    send("Runtime.enable"),
    send("Network.enable", { maxTotalBufferSize: ANSWER_BYTES.all, maxResourceBufferSize: ANSWER_BYTES.each }),
    pause(usualPatterns),
    send("Page.addScriptToEvaluateOnNewDocument", { source: startScript(needs) }),
    useTallWindow(send, options),
    options.mobile && send("Emulation.setTouchEmulationEnabled", { enabled: true, maxTouchPoints: 5 }),
    introduce(send, options.identity),
    // Only these copies are the bytes as they came: the tab's own are decoded.
    options.assets && send("Network.configureDurableMessages", { maxTotalBufferSize: ASSET_BUFFER }),
    // This also turns off the tab's memory cache, of whose answers there are no such copies.
    options.assets && send("Network.setBypassServiceWorker", { bypass: true }),
  ]);
  const begin: Tab["beginOperation"] = (...signals) =>
    beginTabOperation(session, frameTree.frame.id, gone.signal, ...signals);
  let visit: TabOperation | undefined;
  let pausesEveryRequest = false;
  // Left paused, what a page sends as it goes would be let out when the tab closes.
  session.on("Fetch.requestPaused", ({ requestId }) => {
    if (visit?.signal.aborted) visit.post("Fetch.failRequest", { requestId, errorReason: "Aborted" });
  });
  return {
    context,
    userAgent: options.identity.userAgent,
    beginOperation: begin,
    beginVisit(signal) {
      visit = begin(signal);
      if (pausesEveryRequest) pause(usualPatterns).catch(() => {});
      pausesEveryRequest = false;
      return visit;
    },
    async pauseEveryRequest() {
      pausesEveryRequest = true;
      await pause([{}]);
    },
    close,
  };
}

/** An older browser ignores the request for shadow roots, and we would miss their links without a word. */
export async function requireShadowRoots(tab: Tab): Promise<void> {
  const { send, end } = tab.beginOperation();
  try {
    const expression = 'var host = document.createElement("p"); host.attachShadow({ mode: "closed" }); host';
    const { result } = await send("Runtime.evaluate", { expression });
    const { outerHTML } = await send("DOM.getOuterHTML", { objectId: result.objectId, includeShadowDOM: true });
    if (outerHTML.includes("shadowrootmode")) return;
    throw new RendergapError(
      "browser-too-old",
      "This browser is too old to show its shadow roots. Update it, or run: rendergap doctor --install",
    );
  } finally {
    end();
  }
}
