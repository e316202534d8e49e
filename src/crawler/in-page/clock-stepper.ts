import type { AdvanceAnimations } from "./animations.ts";
import type { Clock } from "./clock.ts";
import type { createRepeatRunner } from "./repeats.ts";

/**
 * What the page is waiting for after a step:
 * `work` (call again), `timer` (time may be skipped), `nothing`, or `late` (its patience has run out).
 */
export type Waiting = "work" | "timer" | "nothing" | "late";

/** Returns `"<waiting> <milliseconds of patience left> <milliseconds skipped>"`: a string, which no page can tamper with. */
export type StepClock = (mostToSkip: number, patience: number, begins: boolean) => Promise<string>;

/** For a frame that follows the page's clock: skips so long, and returns the milliseconds to its next timer. */
export type AdvanceClock = (skip: number) => Promise<string>;

/** The page's half of settling; `settle.ts` is the other. Patience counts from the last step that `begins`. */
export function createStepper(
  clock: Clock,
  advanceAnimations: AdvanceAnimations,
  repeatRunner: typeof createRepeatRunner,
): { step: StepClock; advance: AdvanceClock } {
  /** Observers and lazy loading run only in a real frame. One is awaited before so much time is skipped. */
  const FRAME_EVERY = 200;
  const NEVER = Number.POSITIVE_INFINITY;
  const { apply } = Reflect;
  const { min } = Math;
  const { setTimeout, requestAnimationFrame, Promise: NativePromise } = window;
  const { port1, port2 } = new MessageChannel();
  const { postMessage } = port2;
  const realNow = performance.now.bind(performance);

  const nextTask = (): Promise<unknown> =>
    new NativePromise((resolve) => {
      port1.onmessage = () => resolve(0);
      apply(postMessage, port2, [0]);
    });
  const pause = (time: number): Promise<unknown> => new NativePromise((resolve) => setTimeout(resolve, time));
  // A window that is hidden or minimised gets no frames.
  const nextFrame = (): Promise<unknown> =>
    new NativePromise((resolve) => {
      requestAnimationFrame(resolve);
      setTimeout(resolve, 1000);
    });

  /** True if the page did nothing more within two tasks. */
  async function staysQuiet(): Promise<boolean> {
    const before = clock.activity;
    await nextTask();
    await nextTask();
    return clock.activity === before;
  }

  const runRepeats = repeatRunner(clock, advanceAnimations, nextTask);

  let began = 0;
  let lastFrame = -NEVER;
  let offer: { activity: number; time: number; endsAnimation: boolean } | undefined;

  async function step(mostToSkip: number, horizon: number): Promise<Waiting> {
    // The offer stands only if the page has done nothing since: else it may have begun a request.
    if (mostToSkip > 0 && offer?.activity === clock.activity) {
      const latest = clock.now() + mostToSkip;
      const { endsAnimation } = offer;
      if (!endsAnimation && clock.next({ loops: true }) < clock.next({ loops: false }))
        await runRepeats({ latest: min(latest, horizon), frameDue: lastFrame + FRAME_EVERY });
      else advanceAnimations(clock.jumpTo(min(offer.time, latest)));
      if (endsAnimation) lastFrame = -NEVER;
    }
    offer = undefined;

    const giveUp = realNow() + 50;
    let quiet = await staysQuiet();
    while (!quiet && realNow() < giveUp) quiet = await staysQuiet();
    if (clock.now() > horizon && (!quiet || clock.next() > horizon || clock.now() > horizon + 250)) return "late";
    if (clock.busy > 0 || clock.now() < clock.holdUntil) {
      await pause(10);
      return "work";
    }
    if (!quiet) return "work";

    const before = clock.activity;
    if (clock.next() - lastFrame >= FRAME_EVERY || clock.next() > horizon || lastFrame === -NEVER) {
      await nextFrame();
      lastFrame = clock.now();
      if (!(await staysQuiet()) || clock.activity !== before) return "work";
    }
    const animationEnd = advanceAnimations(0);
    const endsAnimation = animationEnd < clock.next();
    const time = endsAnimation ? animationEnd : clock.next();
    offer = { activity: clock.activity, time, endsAnimation };
    return time > horizon ? "nothing" : "timer";
  }

  return {
    async step(mostToSkip, patience, begins) {
      if (begins) {
        began = clock.now();
        lastFrame = -NEVER;
      }
      const waiting = await step(mostToSkip, began + patience);
      return `${waiting} ${began + patience - clock.now()} ${clock.skipped}`;
    },
    async advance(skip) {
      if (skip > 0) clock.jumpTo(clock.now() + skip);
      return `${(await staysQuiet()) && clock.busy === 0 ? clock.next() - clock.now() : 0}`;
    },
  };
}
