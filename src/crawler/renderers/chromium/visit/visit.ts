import { endOnLinkFlood } from "../../browser/visit/link-flood.ts";
import type { FetchedPage } from "../../browser/visit/render.ts";
import { stoppedRequests } from "../../browser/visit/stopped-requests.ts";
import { type VisitContext, visit } from "../../browser/visit/visit.ts";
import type { Capture, Visit, VisitRequest } from "../../renderer.ts";
import { explore } from "../explore/explore.ts";
import type { Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";
import { ariaSnapshot } from "./aria.ts";
import { fetchDocument } from "./document.ts";
import { watchForeignFrames } from "./foreign-frames.ts";
import { interact } from "./interact.ts";
import { intercept } from "./interception.ts";
import { hasTimeForLayout } from "./layout.ts";
import { watchLifecycle } from "./lifecycle.ts";
import { codeReader } from "./page-functions.ts";
import { watchRequests } from "./requests.ts";
import { screenshot } from "./screenshot.ts";
import { watchScriptErrors } from "./script-errors.ts";
import { shortcuts } from "./shortcuts.ts";
import { usedBy } from "./used-files.ts";

export function visitIn(tab: Tab, request: VisitRequest, context: VisitContext): Promise<Capture> {
  const { options, credentials, filter, learnt, hasSession } = context;

  async function fetchPage(operation: TabOperation, thisVisit: Visit): Promise<FetchedPage | undefined> {
    const { url, capture, deadline } = thisVisit;
    const stopped = stoppedRequests(filter);
    const handling = { stopped, shortcuts: shortcuts(operation, { url, options, learnt }) };
    const show = await fetchDocument(operation, thisVisit, intercept(operation, credentials, handling));
    if (!show) return undefined;
    operation.on("Runtime.consoleAPICalled", endOnLinkFlood(operation, url, options));
    const requests = watchRequests(operation, url, handling);
    return {
      show,
      stopped,
      watched: {
        requests,
        shortcuts: handling.shortcuts,
        lifecycle: watchLifecycle(operation, url),
        frames: watchForeignFrames(operation),
      },
      scriptErrors: watchScriptErrors(operation),
      reader: codeReader(operation),
      screenshot: () => screenshot(operation, options, hasTimeForLayout(capture.rendered ?? "", deadline)),
      aria: () => ariaSnapshot(operation),
      interact: (watched, interaction) => interact(operation, { tab, watched, options }, interaction),
      explore: (watched, scrollToLazyBlocks) =>
        explore(operation, {
          ...{ url, tab, options, hasSession, watched, stopped, deadline, scrollToLazyBlocks },
          known: learnt.controls,
        }),
      used: (notes) => usedBy(operation, { url, requests: requests.withFrames(), notes, capture }, learnt.fingerprints),
    };
  }

  return visit({ outer: tab.beginVisit(request.signal), userAgent: tab.userAgent, fetchPage }, request, context);
}
