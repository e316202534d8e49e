import { headerValues } from "../../../../cache/headers.ts";
import type { ScriptError } from "../../../../cache/metadata.ts";
import type { Options } from "../../../options.ts";
import type { Capture, VisitRequest } from "../../renderer.ts";
import { TIME_IS_UP } from "../faults.ts";
import type { TabOperation } from "../tab-operation.ts";
import { ariaSnapshot } from "./aria.ts";
import { collectAssets } from "./assets.ts";
import { originsOf } from "./attribution.ts";
import { watchForeignFrames } from "./foreign-frames.ts";
import { interact } from "./interact.ts";
import { watchLifecycle } from "./lifecycle.ts";
import { type LoggedRequest, recordOf } from "./logged-request.ts";
import { repeatKey } from "./own-data.ts";
import { type Notes, readNotes } from "./page-notes.ts";
import { refusedScripts } from "./refused-scripts.ts";
import { watchRequests } from "./requests.ts";
import { watchScriptErrors } from "./script-errors.ts";
import { scrollToLazyBlocks } from "./scroll.ts";
import { type Settled, settle, settleAgain, type Watched } from "./settle.ts";
import { readDom, screenshot } from "./snapshot.ts";
import type { StoppedRequests } from "./stopped-requests.ts";

export interface RenderContext extends Pick<Watched, "unanswered"> {
  options: Options;
  /** The URLs of the assets that this crawl already has. */
  assets: Set<string>;
}

interface Rendering extends VisitRequest {
  show(): Promise<void>;
  capture: Capture;
  stopped: StoppedRequests;
  /** When the waiting ends, on `performance.now()`. */
  deadline: number;
}

const NO_SCRIPTS = /(?:^|[;,])\s*sandbox(?![^;,]*allow-scripts)/i;
const PENDING_RECORDED = 20;
/** How browsers and libraries word a request that got no answer. */
const NO_ANSWER = /Failed to fetch|Network ?Error|ChunkLoadError/;

/** Shows the document, waits until it is finished, and fills in `capture`. */
export async function render(operation: TabOperation, rendering: Rendering, context: RenderContext): Promise<void> {
  const { url, interaction, capture, stopped, deadline } = rendering;
  const { options, assets, unanswered } = context;
  const requests = watchRequests(operation, url, stopped);
  const scriptErrors = watchScriptErrors(operation);
  const watched: Watched = {
    requests,
    unanswered,
    lifecycle: watchLifecycle(operation, url),
    frames: watchForeignFrames(operation),
    runsScripts: !headerValues(capture.headers, "content-security-policy").some((policy) => NO_SCRIPTS.test(policy)),
  };
  const untilDeadline = (): TabOperation => operation.withDeadline(deadline - performance.now(), TIME_IS_UP);

  let notes: Notes | undefined;
  try {
    const { settled, pending } = await shownAndSettled(untilDeadline(), rendering, watched, options);
    // A script may name a second destination in the same breath, and the first answer here comes after that.
    const { rendered, finalUrl, baseUrl, encoding, isParsing } = await readDom(operation);
    notes = await readNotes(operation);
    Object.assign(
      capture,
      {
        encoding,
        addedBy: originsOf(notes.linkOrigins, finalUrl, baseUrl),
        reloadBlocked: notes.reloadBlocked || undefined,
      },
      watched.lifecycle.departure ?? {
        ...{ rendered, finalUrl, baseUrl, settled: settled?.reason ?? "timeout" },
        pending: pending.length > 0 ? pending.slice(0, PENDING_RECORDED).map(recordOf) : undefined,
        partlyParsed: (isParsing && !watched.lifecycle.isParsed) || undefined,
      },
    );
    if (settled && capture.timings) capture.timings.skipped = settled.skipped;
  } finally {
    capture.stopped = stopped.counts(notes?.prefetches);
    capture.scriptErrors = withoutOurDoing(scriptErrors(), capture);
    const refused = notes && !capture.redirectsTo ? refusedScripts(requests.all(), notes, capture.scriptErrors) : [];
    capture.failedRequests = [...requests.failed().map(recordOf), ...refused];
    capture.resources = requests.resources().map(recordOf);
  }

  if (interaction && !capture.redirectsTo) capture.afterwards = await interact(operation, watched, interaction);
  if (options.assets) capture.assets = await collectAssets(operation, requests.resources(), assets);
  if (capture.redirectsTo) return;
  if (options.aria) capture.aria = await ariaSnapshot(operation);
  if (options.screenshot) capture.screenshot = await screenshot(operation, options);
  if (notes.hasLazyBlocks && !interaction) {
    const scrolling = untilDeadline();
    const settling = (): Promise<void> => settleAgain(scrolling, watched, options.wait).catch(() => {});
    capture.scrolled = await scrollToLazyBlocks(operation, settling, notes.linkOrigins);
    capture.stopped = stopped.counts();
  }
}

/** `settled` is undefined if the page is leaving, or its time ran out. `pending` is what it was still loading. */
async function shownAndSettled(
  waiting: TabOperation,
  { show }: Rendering,
  watched: Watched,
  options: Options,
): Promise<{ settled?: Settled; pending: LoggedRequest[] }> {
  const { lifecycle, requests, unanswered } = watched;
  try {
    const settling = show().then(() => settle(waiting, watched, options));
    const settled = await Promise.race([settling, lifecycle.leaving.then(() => undefined)]);
    return { settled, pending: requests.loading() };
  } catch (error) {
    const pending = lifecycle.isParsed ? requests.loading() : requests.blocking();
    if (error !== TIME_IS_UP || (!lifecycle.isParsed && pending.length === 0)) throw error;
    for (const request of pending) unanswered.add(repeatKey(request));
    return { pending: pending.length > 0 ? pending : requests.blocking() };
  } finally {
    waiting.end();
  }
}

/** A request that --block has stopped ends in an error that the page would not have had. */
function withoutOurDoing(errors: ScriptError[], { stopped = [] }: Capture): ScriptError[] {
  return stopped.some(({ reason }) => reason === "blocked")
    ? errors.filter(({ message }) => !NO_ANSWER.test(message))
    : errors;
}
