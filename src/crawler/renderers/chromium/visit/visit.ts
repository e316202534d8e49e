import { firstLineOf, RendergapError } from "../../../../errors.ts";
import type { Credentials } from "../../../session/credentials.ts";
import { timedOut } from "../../answer.ts";
import { PageFault, TIME_IS_UP } from "../../faults.ts";
import { refuseOversizedSource } from "../../oversized-pages.ts";
import type { Capture, VisitRequest } from "../../renderer.ts";
import type { RequestFilter } from "../../request-filter.ts";
import type { Tab } from "../tab.ts";
import { lendStorage } from "./chain-storage.ts";
import { fetchDocument } from "./document.ts";
import { intercept } from "./interception.ts";
import { type RenderContext, render } from "./render.ts";
import { shortcuts } from "./shortcuts.ts";
import { stoppedRequests } from "./stopped-requests.ts";

export interface VisitContext extends RenderContext {
  credentials: Credentials;
  filter: RequestFilter;
}

/** One visit, from the request to the snapshot, within `options.timeout`. */
export async function visit(tab: Tab, request: VisitRequest, context: VisitContext): Promise<Capture> {
  const { options, credentials, filter, learnt } = context;
  const outer = tab.beginVisit(request.signal);
  const operation = outer.withDeadline(options.timeout * 1000, TIME_IS_UP);
  const began = performance.now();
  const elapsed = (): number => Math.round(performance.now() - began);
  const timings: Record<string, number> = {};
  const capture: Capture = { status: null, headers: [], userAgent: tab.userAgent, timings };
  let endLoan: (() => void) | undefined;
  try {
    endLoan = request.storage && (await lendStorage(operation, request.url, request.storage));
    // The last of the time is kept for reading what there is of a page that is still busy.
    const deadline = began + options.timeout * 1000 - Math.min(2000, options.timeout * 250);
    const stopped = stoppedRequests(operation, filter);
    const handling = { stopped, shortcuts: shortcuts(operation, { url: request.url, options, learnt }) };
    const answered = intercept(operation, credentials, handling);
    const show = await fetchDocument(operation, { ...request, deadline }, answered, capture);
    timings.response = elapsed();
    if (show) {
      refuseOversizedSource(capture, request.url, options);
      await render(operation, { ...request, ...handling, tab, show, capture, deadline }, context);
    }
  } catch (error) {
    request.signal.throwIfAborted();
    if (error instanceof RendergapError && !(error instanceof PageFault)) throw error;
    // A command fails a moment before we hear that its tab has crashed or closed.
    if (!(error instanceof PageFault)) await operation.pause(100).catch(() => {});
    capture.error = faultOf(operation.signal.reason ?? error, capture, options.timeout);
  } finally {
    endLoan?.();
    outer.end();
  }
  timings.total = elapsed();
  return capture;
}

function faultOf(error: unknown, capture: Capture, timeout: number): Capture["error"] {
  if (error instanceof PageFault) return { code: error.code, message: error.message };
  return error === TIME_IS_UP
    ? timedOut(capture, timeout)
    : { code: "capture-failed", message: `The page could not be read (${firstLineOf(error)}).` };
}
