import { HANDLE } from "../../../in-page/start-script.ts";

/** Frames of other origins cannot share the page's clock, so theirs are kept in step from outside. */
export interface ForeignFrames {
  /** Moves their clocks on. Resolves with the milliseconds to their next timer; undefined if there is no such frame. */
  advance(milliseconds: number): Promise<number | undefined>;
  /** Runs a script in every frame, of whatever origin. */
  runInAll(expression: string): Promise<void>;
}

/** `evaluateIn` awaits a promise, and may reject. Call `add` for each frame that begins to run scripts. */
export function foreignFrames<Id>(
  evaluateIn: (frame: Id, expression: string) => Promise<unknown>,
): ForeignFrames & { add(frame: Id): void } {
  const [all, following] = [new Set<Id>(), new Set<Id>()];

  async function advanced(frame: Id, milliseconds: number): Promise<number[]> {
    const wait = await evaluateIn(frame, `window.${HANDLE}?.advance?.(${milliseconds})`).catch(() => undefined);
    if (typeof wait === "string") return [Number(wait)];
    // It is gone, or shares its parent's clock.
    following.delete(frame);
    return [];
  }

  return {
    add(frame) {
      for (const set of [all, following]) set.add(frame);
    },
    async runInAll(expression) {
      // A frame that is gone answers with an error.
      await Promise.allSettled([...all].map((frame) => evaluateIn(frame, `void (${expression})`)));
    },
    async advance(milliseconds) {
      const waits = (await Promise.all([...following].map((frame) => advanced(frame, milliseconds)))).flat();
      return waits.length > 0 ? Math.min(...waits) : undefined;
    },
  };
}
