import { webAddress, withoutAnchor } from "../../../../cache/url.ts";
import { DOWNLOAD } from "../../../in-page/start-script.ts";
import { PageFault } from "../../faults.ts";
import type { TabOperation } from "../tab-operation.ts";

export interface Departure {
  redirectsTo: string;
  redirectKind: "meta" | "js";
}

/** The course of one document in a tab. */
export interface Lifecycle {
  parsed: Promise<void>;
  loaded: Promise<void>;
  /** Resolves when the page first tries to leave for another. */
  leaving: Promise<void>;
  isParsed: boolean;
  isLoaded: boolean;
  /** The latest such attempt, since in a browser the last one wins. */
  departure?: Departure;
  /** A refresh to another page that the document has announced, with its delay in milliseconds. */
  refresh?: { departure: Departure; delay: number };
  /** The delay of one to the page itself. */
  reloadsAfter?: number;
}

/** Call this just before the document is handed to the tab. */
export function watchLifecycle(operation: TabOperation, url: string): Lifecycle {
  const [parsed, loaded, leaving] = [latch(), latch(), latch()];
  const lifecycle: Lifecycle = {
    parsed: parsed.opened,
    loaded: loaded.opened,
    leaving: leaving.opened,
    isParsed: false,
    isLoaded: false,
  };
  let document: string | undefined;

  operation.on("Page.frameNavigated", ({ frame }) => {
    if (frame.id !== operation.frameId) return;
    document ??= frame.loaderId;
    if (document !== frame.loaderId)
      operation.end(
        new PageFault("navigated-away", "The page replaced itself with a document that has no web address."),
      );
  });
  const onParsed = (): void => {
    if (!document) return;
    lifecycle.isParsed = true;
    parsed.open();
  };
  const onLoaded = (): void => {
    onParsed();
    if (!document) return;
    lifecycle.isLoaded = true;
    loaded.open();
  };
  operation.on("Page.domContentEventFired", onParsed);
  operation.on("Page.loadEventFired", onLoaded);
  // After `window.stop()` there is no load event.
  operation.on("Page.frameStoppedLoading", ({ frameId }) => frameId === operation.frameId && onLoaded());

  function departureOf({
    frameId,
    reason,
    url: href,
  }: {
    frameId: string;
    reason: string;
    url: string;
  }): Departure | undefined {
    const redirectsTo = frameId === operation.frameId ? webAddress(href) : undefined;
    if (!redirectsTo || withoutAnchor(redirectsTo) === withoutAnchor(url)) return undefined;
    // A form that posts itself is no redirect, and is never sent.
    if (reason === "formSubmissionPost" || DOWNLOAD.test(href)) return undefined;
    return { redirectsTo, redirectKind: reason.endsWith("Refresh") ? "meta" : "js" };
  }
  operation.on("Page.frameRequestedNavigation", (request) => {
    const departure = request.disposition === "currentTab" && departureOf(request);
    if (!departure) return;
    lifecycle.departure = departure;
    leaving.open();
  });
  operation.on("Page.frameScheduledNavigation", (request) => {
    const departure = departureOf(request);
    if (
      request.frameId === operation.frameId &&
      /Refresh$|^reload$/.test(request.reason) &&
      request.url === withoutAnchor(url)
    )
      lifecycle.reloadsAfter = request.delay * 1000;
    // A refresh to another route of the same document is no departure.
    const leavesDocument = request.url.split("#")[0] !== url.split("#")[0];
    if (departure?.redirectKind === "meta" && leavesDocument)
      lifecycle.refresh = { departure, delay: request.delay * 1000 };
  });
  return lifecycle;
}

function latch(): { opened: Promise<void>; open: () => void } {
  let open = (): void => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
