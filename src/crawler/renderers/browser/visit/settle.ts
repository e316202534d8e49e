import { RendergapError } from "../../../../errors.ts";
import { once } from "../../../../remembering.ts";
import { HANDLE } from "../../../in-page/start-script.ts";
import type { Options } from "../../../options.ts";
import { PATIENCE } from "../../answer.ts";
import { TIME_IS_UP } from "../../faults.ts";
import type { PageOperation } from "../operation.ts";
import type { ForeignFrames } from "./foreign-frames.ts";
import type { Lifecycle } from "./lifecycle.ts";
import { repeatKey } from "./own-data.ts";
import type { Requests } from "./request-log.ts";
import type { SetAside } from "./set-aside.ts";

/** How long after the document is parsed we wait for `load`, which one hanging image can hold up for ever. */
const LOAD_GRACE = 10_000;
/** What a page gets to show data that came late. */
const AFTER_LATE_DATA = 1000;
const LOOK_EVERY = 50;

export interface Settled {
  reason: "quiet" | "patience" | "wait";
  skipped: number;
}

export interface Watched {
  lifecycle: Lifecycle;
  requests: Requests;
  shortcuts: SetAside;
  frames: ForeignFrames;
  /** Resolves once all that the page has done is reported, where an answer from the page may overtake such news. */
  catchUp?(): Promise<void>;
  /** False where the page's own policy forbids all scripts, ours included. */
  runsScripts: boolean;
  /** Requests that an earlier page of the crawl waited for in vain, by their `repeatKey`. */
  unanswered: Set<string>;
}

/** Resolves when the page is finished. docs/rendering.md says what that means. */
export async function settle(
  operation: PageOperation,
  watched: Watched,
  { wait, waitFor }: Pick<Options, "wait" | "waitFor">,
): Promise<Settled> {
  const { lifecycle, requests, unanswered } = watched;
  while (!lifecycle.isParsed) {
    await Promise.race([lifecycle.parsed, operation.pause(PATIENCE)]);
    if (!lifecycle.isParsed && requests.blocking().some((request) => unanswered.has(repeatKey(request))))
      throw TIME_IS_UP;
  }
  await untilLoaded(operation, watched);
  await watched.catchUp?.();
  if (waitFor) await selectorAppears(operation, waitFor);
  if (wait !== undefined) {
    await operation.pause(wait);
    return { reason: "wait", skipped: 0 };
  }
  const settled: Settled = watched.runsScripts
    ? await withLateData(operation, watched)
    : { reason: "quiet", skipped: 0 };
  if (lifecycle.refresh && lifecycle.refresh.delay <= PATIENCE) lifecycle.departure ??= lifecycle.refresh.departure;
  return settled;
}

/** While all that `load` waits for is an answer that we hold, the clock may skip to that. */
async function untilLoaded(operation: PageOperation, watched: Watched): Promise<void> {
  const { lifecycle, requests, shortcuts } = watched;
  let end = performance.now() + LOAD_GRACE;
  const left = (): number => end - performance.now();
  const isWaiting = (): boolean => !lifecycle.isLoaded && left() > 0;
  const isHeldUp = (): boolean => isWaiting() && watched.runsScripts && shortcuts.isHolding && !requests.busy;
  const endOnPagesClock = once(async () => {
    if (await shortcuts.after(left())) end = 0;
  });
  const change = (): Promise<void> => new Promise(shortcuts.onChange);
  while (isWaiting()) {
    if (isHeldUp()) {
      void endOnPagesClock();
      await skipAhead(operation, watched, LOAD_GRACE + LOOK_EVERY, isHeldUp);
    } else {
      const mayBeHeldUp = watched.runsScripts && shortcuts.isHolding;
      await Promise.race([lifecycle.loaded, change(), mayBeHeldUp ? requests.quiet(left()) : operation.pause(left())]);
    }
  }
}

/** After we have acted on a page that `settle` has finished. */
export async function settleAgain(
  operation: PageOperation,
  watched: Watched,
  { wait, patience }: { wait?: number; patience?: number } = {},
): Promise<void> {
  if (wait !== undefined) await operation.pause(wait);
  else if (watched.runsScripts) await withLateData(operation, watched, patience);
}

/** A page whose own data is still on its way when its patience ends is waited for, and then gets a little more. */
async function withLateData(operation: PageOperation, watched: Watched, patience = PATIENCE): Promise<Settled> {
  const { lifecycle, requests, unanswered } = watched;
  const isLoading = (): boolean => requests.loading().some((request) => !unanswered.has(repeatKey(request)));
  let settled = await skipAhead(operation, watched, patience);
  while (settled.reason === "patience" && isLoading() && (lifecycle.refresh?.delay ?? Infinity) > PATIENCE) {
    while (isLoading()) await operation.pause(LOOK_EVERY);
    settled = await skipAhead(operation, watched, AFTER_LATE_DATA);
  }
  return settled;
}

/** Real time passes while anything is under way. Once nothing is, the page's clock jumps to its next timer. */
async function skipAhead(
  { awaited }: PageOperation,
  { lifecycle, requests, frames, catchUp }: Watched,
  most: number,
  goesOn = (): boolean => true,
): Promise<Settled> {
  for (let mostToSkip = 0, skipped = 0, begins = true; ; begins = false) {
    const before = requests.changes;
    const patience = Math.min(most, lifecycle.refresh?.delay ?? most);
    const answer = await awaited(`${HANDLE}.step(${mostToSkip}, ${patience}, ${begins})`);
    const [waiting, ...numbers] = typeof answer === "string" ? answer.split(" ") : [];
    if (!waiting) throw new Error("its clock failed");
    const [left = 0, total = 0] = numbers.map(Number);
    const jump = begins ? 0 : total - skipped;
    skipped = total;
    const framesWait = await frames.advance(jump);
    await catchUp?.();
    // By now we have the news of every request that the step began. A frame that has just run may have sent a message.
    const isIdle = !requests.busy && requests.changes === before && (framesWait === undefined || jump === 0);

    if (waiting === "nothing" && isIdle && (framesWait ?? most + 1) > left) return { reason: "quiet", skipped };
    if (waiting === "late" || (requests.busy && left <= 0)) return { reason: "patience", skipped };
    if (!goesOn()) return { reason: "patience", skipped };
    mostToSkip = isIdle ? Math.min(framesWait ?? PATIENCE, PATIENCE) : 0;
    await requests.quiet(left);
  }
}

async function selectorAppears(operation: PageOperation, selector: string): Promise<void> {
  const evaluate = await operation.isolatedEvaluator();
  const look = `(() => { try { return Document.prototype.querySelector.call(document, ${JSON.stringify(selector)}) !== null } catch { return "invalid" } })()`;
  for (let found = await evaluate(look); found !== true; found = await evaluate(look)) {
    if (found === "invalid")
      throw new RendergapError("usage", `--wait-for "${selector}" is not a CSS selector. Try one such as "#app a".`);
    await operation.pause(LOOK_EVERY);
  }
}
