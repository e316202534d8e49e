import { type ForeignFrames, foreignFrames } from "../../browser/visit/foreign-frames.ts";
import type { RequestNews } from "../../browser/visit/request-log.ts";
import type { TabOperation } from "../tab-operation.ts";

/** Another site's frame has to start a process first. */
const FRAME_START = 2000;

/** Has the page wait for its frames to load, and keeps their clocks in step. */
export function watchFrames({ on, after, awaitedIn, context: own }: TabOperation, news: RequestNews): ForeignFrames {
  const frames = foreignFrames(awaitedIn);
  on("browsingContext.navigationCommitted", ({ context }) => context !== own && frames.add(context));

  // A frame that gets a download or no content never loads. So it has only so long after its document.
  const frameTurns = new Map<string | null, number>();
  function awaitFrame({ context, navigation }: { context: string | null; navigation: string | null }): void {
    if (!navigation || !context || context === own) return;
    const turn = (frameTurns.get(context) ?? 0) + 1;
    frameTurns.set(context, turn);
    news.begin(context, context);
    after(FRAME_START, () => frameTurns.get(context) === turn && news.end(context));
  }
  on("browsingContext.navigationStarted", awaitFrame);
  on("network.responseStarted", awaitFrame);
  on("browsingContext.load", ({ context }) => news.end(context));
  on("browsingContext.navigationFailed", ({ context }) => news.end(context));
  on("browsingContext.contextDestroyed", ({ context }) => news.frameGone(context));
  return frames;
}
