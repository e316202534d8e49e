import type { Clock } from "./clock.ts";
import type { Wrap } from "./wrap-built-ins.ts";

/** Moves running animations on by `time`, and returns when the first of them will next fire an event. */
export type AdvanceAnimations = (time: number) => number;

export function trackAnimations(clock: Clock, wrap: Wrap): AdvanceAnimations {
  /** An endless spinner would otherwise cost a frame for each turn. */
  const TURNS_AWAITED = 2;
  const NEVER = Number.POSITIVE_INFINITY;
  const { apply } = Reflect;
  const inDocument = Document.prototype.getAnimations;
  const inShadow = ShadowRoot.prototype.getAnimations;

  // The document does not list the animations in shadow roots.
  const roots: Record<number, unknown> = Object.create(null);
  let count = 0;
  wrap.method(Element.prototype, "attachShadow", (attach, args) => {
    roots[count] = attach(args[0]);
    return roots[count++];
  });

  function untilNextEvent(effect: AnimationEffect, now: number): number {
    const { delay = 0, duration, endTime = NEVER, currentIteration } = effect.getComputedTiming();
    const turn = (currentIteration ?? 0) + 1;
    const next = now < delay ? delay : turn <= TURNS_AWAITED ? delay + turn * +(duration ?? 0) : NEVER;
    return (next > now && next < +endTime ? next : +endTime) - now;
  }

  return (time) => {
    let earliest = NEVER;
    for (let root = -1; root < count; root++) {
      const animations: Animation[] = root < 0 ? apply(inDocument, document, []) : apply(inShadow, roots[root], []);
      for (let i = 0; i < animations.length; i++) {
        const animation = animations[i] as Animation;
        const { currentTime, playbackRate, playState, effect } = animation;
        if (playState !== "running" || typeof currentTime !== "number" || playbackRate === 0 || !effect) continue;
        // Until it has begun, its rate may be about to change.
        if (animation.pending) earliest = clock.now();
        else if (time > 0) animation.currentTime = currentTime + time * playbackRate;
        const at = clock.now() + (playbackRate > 0 ? untilNextEvent(effect, currentTime) : -currentTime) / playbackRate;
        if (at < earliest) earliest = at;
      }
    }
    return earliest;
  };
}
