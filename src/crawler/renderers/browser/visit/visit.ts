import { firstLineOf, RendergapError } from "../../../../errors.ts";
import type { Credentials } from "../../../session/credentials.ts";
import { timedOut } from "../../answer.ts";
import { PageFault, TIME_IS_UP } from "../../faults.ts";
import { refuseOversizedSource } from "../../oversized-pages.ts";
import type { Capture, Visit, VisitRequest } from "../../renderer.ts";
import type { RequestFilter } from "../../request-filter.ts";
import type { PageOperation } from "../operation.ts";
import { lendStorage } from "./chain-storage.ts";
import { type FetchedPage, type RenderContext, render } from "./render.ts";

export interface VisitContext extends RenderContext {
  credentials: Credentials;
  filter: RequestFilter;
}

/** A browser's part in a visit. */
interface Visitor<Operation> {
  /** Ends with the visit. */
  outer: Operation;
  userAgent: string;
  /** Makes the one request, and fills in the capture. Undefined unless a web page came. */
  fetchPage(operation: Operation, visit: Visit): Promise<FetchedPage | undefined>;
}

/** One visit, from the request to the snapshot, within `options.timeout`. */
export async function visit<Operation extends PageOperation>(
  { outer, userAgent, fetchPage }: Visitor<Operation>,
  request: VisitRequest,
  context: VisitContext,
): Promise<Capture> {
  const { options } = context;
  const operation = outer.withDeadline(options.timeout * 1000, TIME_IS_UP);
  const began = performance.now();
  const elapsed = (): number => Math.round(performance.now() - began);
  const timings: Record<string, number> = {};
  const capture: Capture = { status: null, headers: [], userAgent, timings };
  // The last of the time is kept for reading what there is of a page that is still busy.
  const deadline = began + options.timeout * 1000 - Math.min(2000, options.timeout * 250);
  const thisVisit = { ...request, capture, deadline };
  try {
    if (request.storage) await lendStorage(operation, request.url, request.storage);
    const page = await fetchPage(operation, thisVisit);
    timings.response = elapsed();
    if (page) {
      refuseOversizedSource(capture, request.url, options);
      await render(operation, page, thisVisit, context);
    }
  } catch (error) {
    request.signal.throwIfAborted();
    if (error instanceof RendergapError && !(error instanceof PageFault)) throw error;
    // A command fails a moment before we hear that its tab has crashed or closed.
    if (!(error instanceof PageFault)) await operation.pause(100).catch(() => {});
    capture.error = faultOf(operation.signal.reason ?? error, capture, options.timeout);
  } finally {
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
