import { RendergapError } from "../../../../errors.ts";
import { HANDLE } from "../../../in-page/start-script.ts";
import type { Options } from "../../../options.ts";
import type { TabOperation } from "../tab-operation.ts";
import type { ForeignFrames } from "./foreign-frames.ts";
import type { Lifecycle } from "./lifecycle.ts";
import type { Requests } from "./requests.ts";
import { isolatedEvaluator } from "./snapshot.ts";

/** On the page's clock, from `load`. */
const PATIENCE = 5000;
/** How long after the document is parsed we wait for `load`, which one hanging image can hold up for ever. */
const LOAD_GRACE = 10_000;

export interface Settled {
  reason: "quiet" | "patience" | "wait";
  skipped: number;
}

export interface Watched {
  lifecycle: Lifecycle;
  requests: Requests;
  frames: ForeignFrames;
  /** False where the page's own policy forbids all scripts, ours included. */
  runsScripts: boolean;
}

/** Resolves when the page is finished. docs/rendering.md says what that means. */
export async function settle(
  operation: TabOperation,
  watched: Watched,
  { wait, waitFor }: Pick<Options, "wait" | "waitFor">,
): Promise<Settled> {
  const { lifecycle } = watched;
  await operation.until(lifecycle.parsed);
  await Promise.race([lifecycle.loaded, operation.pause(LOAD_GRACE)]);
  if (waitFor) await selectorAppears(operation, waitFor);
  if (wait !== undefined) {
    await operation.pause(wait);
    return { reason: "wait", skipped: 0 };
  }
  const settled: Settled = watched.runsScripts ? await skipAhead(operation, watched) : { reason: "quiet", skipped: 0 };
  if (lifecycle.refresh && lifecycle.refresh.delay <= PATIENCE) lifecycle.departure ??= lifecycle.refresh.departure;
  return settled;
}

/** After we have acted on a page that `settle` has finished. */
export async function settleAgain(operation: TabOperation, watched: Watched): Promise<void> {
  if (watched.runsScripts) await skipAhead(operation, watched, 2 * PATIENCE);
}

/** Real time passes while anything is under way. Once nothing is, the page's clock jumps to its next timer. */
async function skipAhead(
  { send }: TabOperation,
  { lifecycle, requests, frames }: Watched,
  most = PATIENCE,
): Promise<Settled> {
  for (let mostToSkip = 0, skipped = 0; ; ) {
    const before = requests.changes;
    const patience = Math.min(most, lifecycle.refresh?.delay ?? most);
    const { result } = await send("Runtime.evaluate", {
      expression: `${HANDLE}.step(${mostToSkip}, ${patience})`,
      awaitPromise: true,
    });
    const [waiting, ...numbers] = typeof result.value === "string" ? result.value.split(" ") : [];
    if (!waiting) throw new Error(`its clock failed: ${result.description}`);
    const [left = 0, total = 0] = numbers.map(Number);
    const jump = total - skipped;
    skipped = total;
    const framesWait = await frames.advance(jump);
    // The answers come after the news of every request that the step began. A frame that has just run may have sent a message.
    const isIdle = !requests.busy && requests.changes === before && (framesWait === undefined || jump === 0);

    if (waiting === "nothing" && isIdle && (framesWait ?? most + 1) > left) return { reason: "quiet", skipped };
    if (waiting === "late" || (requests.busy && left <= 0)) return { reason: "patience", skipped };
    mostToSkip = isIdle ? Math.min(framesWait ?? PATIENCE, PATIENCE) : 0;
    await requests.quiet(left);
  }
}

async function selectorAppears(operation: TabOperation, selector: string): Promise<void> {
  const evaluate = await isolatedEvaluator(operation);
  const look = `try { Document.prototype.querySelector.call(document, ${JSON.stringify(selector)}) !== null } catch { "invalid" }`;
  for (let found = await evaluate(look); found !== true; found = await evaluate(look)) {
    if (found === "invalid")
      throw new RendergapError("usage", `--wait-for "${selector}" is not a CSS selector. Try one such as "#app a".`);
    await operation.pause(50);
  }
}
