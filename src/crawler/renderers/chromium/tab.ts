import { RendergapError } from "../../../errors.ts";
import { startScript } from "../../in-page/start-script.ts";
import type { Options } from "../../options.ts";
import { introduce, useTallWindow } from "./device.ts";
import type { Context } from "./drivers/driver.ts";
import { PageFault } from "./faults.ts";
import { beginOperation, type TabOperation } from "./tab-operation.ts";

export interface Tab {
  context: Context;
  userAgent: string;
  /** Ends with `signal`, or when the tab crashes or closes. */
  beginOperation(...signals: AbortSignal[]): TabOperation;
  close(): Promise<void>;
}

export interface TabOptions extends Pick<Options, "mobile" | "headed" | "stealth" | "wait" | "assets"> {
  userAgent: string;
  /** Credentials are added request by request, which needs every request paused, not only documents. */
  pausesAll: boolean;
}

const ASSET_BUFFER = 200 * 1024 * 1024;

export async function openTab(context: Context, options: TabOptions): Promise<Tab> {
  const { session, ending, close } = await context.openPage();
  const gone = new AbortController();
  void ending.then((how) =>
    gone.abort(
      how === "crashed"
        ? new PageFault("tab-crashed", "The page crashed its tab, most likely by running out of memory.")
        : new PageFault("browser-closed", "The browser was closed while it showed the page."),
    ),
  );

  const send = session.send.bind(session);
  const [{ frameTree }] = await Promise.all([
    send("Page.getFrameTree"),
    send("Page.enable"),
    send("Runtime.enable"),
    send("Network.enable", { maxTotalBufferSize: 0, maxResourceBufferSize: 0 }),

    send("Fetch.enable", {
      handleAuthRequests: true,
      patterns: options.pausesAll ? [{}] : [{ resourceType: "Document" }, { resourceType: "Fetch" }],
    }),
    send("Page.addScriptToEvaluateOnNewDocument", { source: startScript(options.wait === undefined) }),
    useTallWindow(send, options),
    options.mobile && send("Emulation.setTouchEmulationEnabled", { enabled: true, maxTouchPoints: 5 }),
    introduce(send, options.userAgent, options),
    // Only these copies are the bytes as they came: the tab's own are decoded.
    options.assets && send("Network.configureDurableMessages", { maxTotalBufferSize: ASSET_BUFFER }),
    // This also turns off the tab's memory cache, of whose answers there are no such copies.
    options.assets && send("Network.setBypassServiceWorker", { bypass: true }),
  ]);
  return {
    context,
    userAgent: options.userAgent,
    beginOperation: (...signals) => beginOperation(session, frameTree.frame.id, gone.signal, ...signals),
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
