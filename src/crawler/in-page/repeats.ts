import type { AdvanceAnimations } from "./animations.ts";
import type { Clock } from "./clock.ts";

/**
 * Jumps from one turn of the page's loops to the next, while they do nothing but go round: until `latest`, or until
 * `frameDue` once they have restyled something.
 */
export type RunRepeats = (bounds: { latest: number; frameDue: number }) => Promise<void>;

/**
 * A slider or a poll has hundreds of turns in five seconds. After any other timer the crawler is asked whether a
 * request has begun, which takes far longer than a turn. After a turn that shows no sign of one, it is not.
 */
export function createRepeatRunner(
  clock: Clock,
  advanceAnimations: AdvanceAnimations,
  nextTask: () => Promise<unknown>,
): RunRepeats {
  /** `import()` shows no sign. So a run is short, and ends a little before a timer that may be that request's limit. */
  const [LONGEST, MARGIN] = [1000, 100];
  /** A turn that has not come after so many is held up by other work. */
  const MOST_TASKS = 4;
  const LOADING: Record<string, true> = { src: true, srcset: true, href: true, data: true, rel: true };
  const { apply } = Reflect;
  const { min } = Math;
  const { observe, disconnect } = MutationObserver.prototype;

  let [mayLoad, isRestyled] = [false, false];
  const observer = new MutationObserver((records) => {
    isRestyled = true;
    for (let i = 0; i < records.length && !mayLoad; i++) {
      const { attributeName: name } = records[i] as MutationRecord;
      mayLoad = name === null || LOADING[name] === true;
    }
  });
  const state = (): string => `${clock.activity - clock.repeats} ${clock.loops} ${clock.busy}`;

  return async ({ latest, frameDue }) => {
    const before = state();
    const other = clock.next({ loops: false });
    let end = min(latest, clock.now() + LONGEST, clock.next() < other - MARGIN ? other - MARGIN : other - 1);
    mayLoad = isRestyled = false;
    apply(observe, observer, [document, { subtree: true, childList: true, attributes: true }]);
    do {
      end = min(end, advanceAnimations(clock.jumpTo(min(clock.next(), latest))));
      const { repeats } = clock;
      for (let tasks = 0; tasks < MOST_TASKS && clock.repeats === repeats; tasks++) await nextTask();
      if (clock.repeats === repeats || mayLoad || state() !== before) break;
      if (isRestyled) end = min(end, frameDue, advanceAnimations(0));
    } while (clock.next() <= end);
    apply(disconnect, observer, []);
  };
}
