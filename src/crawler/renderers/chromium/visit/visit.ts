import { headerValues } from "../../../../cache/headers.ts";
import type { PageRequest } from "../../../../cache/metadata.ts";
import { firstLineOf, RendergapError } from "../../../../errors.ts";
import type { Options } from "../../../options.ts";
import type { Credentials } from "../../../session/credentials.ts";
import type { Capture, VisitRequest } from "../../renderer.ts";
import { PageFault, TIME_IS_UP } from "../faults.ts";
import type { Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";
import { ariaSnapshot } from "./aria.ts";
import { collectAssets } from "./assets.ts";
import { fetchDocument } from "./document.ts";
import { watchForeignFrames } from "./foreign-frames.ts";
import { interact } from "./interact.ts";
import { watchLifecycle } from "./lifecycle.ts";
import { type LoggedRequest, watchRequests } from "./requests.ts";
import { watchScriptErrors } from "./script-errors.ts";
import { type Settled, settle } from "./settle.ts";
import { screenshot, snapshot } from "./snapshot.ts";

export interface VisitContext {
  options: Options;
  credentials: Credentials;
  /** The URLs of the assets that this crawl already has. */
  assets: Set<string>;
}

const NO_SCRIPTS = /(?:^|[;,])\s*sandbox(?![^;,]*allow-scripts)/i;

/** One visit, from the request to the snapshot, within `options.timeout`. */
export async function visit(tab: Tab, request: VisitRequest, context: VisitContext): Promise<Capture> {
  const { options, credentials } = context;
  const outer = tab.beginOperation(request.signal);
  const operation = outer.withDeadline(options.timeout * 1000, TIME_IS_UP);
  const began = performance.now();
  const elapsed = (): number => Math.round(performance.now() - began);
  const timings: Record<string, number> = {};
  const capture: Capture = { status: null, headers: [], userAgent: tab.userAgent, timings };
  try {
    // The last of the time is kept for reading what there is of a page that is still busy.
    const deadline = began + options.timeout * 1000 - Math.min(2000, options.timeout * 250);
    const show = await fetchDocument(operation, { ...request, deadline }, credentials, capture);
    timings.response = elapsed();
    if (show)
      await render(operation, { ...request, show, capture, waitingTime: deadline - performance.now() }, context);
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

interface Rendering extends VisitRequest {
  show(): Promise<void>;
  capture: Capture;
  waitingTime: number;
}

async function render(
  operation: TabOperation,
  { url, interaction, show, capture, waitingTime }: Rendering,
  { options, assets }: VisitContext,
): Promise<void> {
  const lifecycle = watchLifecycle(operation, url);
  const requests = watchRequests(operation);
  const frames = watchForeignFrames(operation);
  const scriptErrors = watchScriptErrors(operation);
  const runsScripts = !headerValues(capture.headers, "content-security-policy").some((policy) =>
    NO_SCRIPTS.test(policy),
  );
  const watched = { lifecycle, requests, frames, runsScripts };
  const waiting = operation.withDeadline(waitingTime, TIME_IS_UP);
  try {
    const settling = show().then(() => settle(waiting, watched, options));
    const settled: Settled | undefined = await Promise.race([settling, lifecycle.leaving.then(() => undefined)]).catch(
      (error: unknown) => {
        if (error !== TIME_IS_UP || !lifecycle.isParsed) throw error;
        return undefined;
      },
    );
    waiting.end();
    // A script may name a second destination in the same breath, and the snapshot's first answer comes after that.
    const { rendered, finalUrl, baseUrl, ...seen } = await snapshot(operation);
    Object.assign(
      capture,
      seen,
      lifecycle.departure ?? { rendered, finalUrl, baseUrl, settled: settled?.reason ?? "timeout" },
    );
    if (settled && capture.timings) capture.timings.skipped = settled.skipped;
  } finally {
    capture.scriptErrors = scriptErrors();
    capture.failedRequests = requests.failed().map(recordOf);
    capture.resources = requests.resources().map(recordOf);
  }
  if (interaction && !capture.redirectsTo) capture.afterwards = await interact(operation, watched, interaction);
  if (options.assets) capture.assets = await collectAssets(operation, requests.resources(), assets);
  if (options.aria && !capture.redirectsTo) capture.aria = await ariaSnapshot(operation);
  if (options.screenshot && !capture.redirectsTo) capture.screenshot = await screenshot(operation, options);
}

const recordOf = ({ url, type, status, error }: LoggedRequest): PageRequest => ({
  url,
  type: type.toLowerCase(),
  status,
  error,
});

function faultOf(error: unknown, { status, timings }: Capture, timeout: number): { code: string; message: string } {
  if (error instanceof PageFault) return { code: error.code, message: error.message };
  if (error !== TIME_IS_UP)
    return { code: "capture-failed", message: `The page could not be read (${firstLineOf(error)}).` };
  const what =
    status === null
      ? "The server did not answer"
      : timings?.response === undefined
        ? "The body did not end"
        : "The page did not finish loading, or its scripts did not yield,";
  return { code: "timeout", message: `${what} within ${timeout} s. If the site is merely slow, raise --timeout.` };
}
