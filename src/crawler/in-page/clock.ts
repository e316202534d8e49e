// Every function in this folder is sent to the page as text, so it can use nothing from outside its own body.
// Those that run beside the page's scripts take hold of the built-ins they need before the page can replace them.

export interface Timer {
  /** On the page's clock. */
  due: number;
  /** Called after a jump, to set the timer anew for the real time that is left. */
  rearm(left: number): void;
  /** Keeps it from ever being due. */
  hold(): void;
  /** Of a quick interval, which may be a script's way of watching for something: runs it out of turn. */
  poll?: () => void;
  /** A turn of a quick loop: of an interval, or of timers that keep setting one another. */
  isRepeat: boolean;
  /** False once the timer's frame is gone. */
  isLive(): boolean;
}

/** The page's time: real time, plus what was skipped. Frames of the same origin share one clock. */
export interface Clock {
  skipped: number;
  /** Goes up whenever the page does something that may lead to more. */
  activity: number;
  /** How much of that was the setting and firing of repeats, and how many of those are set. */
  repeats: number;
  loops: number;
  /** Work in progress that is neither a timer nor a request, such as reading a database. */
  busy: number;
  /** Time is not skipped before this moment, because a worker may have more to say. */
  holdUntil: number;
  now(): number;
  add(timer: Timer): () => void;
  /** When the earliest timer is due: of all, or of those that are repeats or are not. */
  next(among?: { loops: boolean }): number;
  /** Returns the milliseconds skipped. */
  jumpTo(time: number): number;
  /** Stops every timer that is set, so that what happens next is the doing of whatever comes next. */
  holdTimers(): void;
  /** Runs each of those once that may poll. False if there is none. */
  poll(): boolean;
}

export function createClock(): Clock {
  const NEVER = Number.POSITIVE_INFINITY;
  const realNow = performance.now.bind(performance);
  const { ceil } = Math;
  const { create } = Object;
  const { apply } = Reflect;
  const { sort } = Array.prototype;
  const timers: Record<string, Timer> = create(null);
  const held: Record<string, Timer> = create(null);
  let count = 0;

  const clock: Clock = {
    skipped: 0,
    activity: 0,
    repeats: 0,
    loops: 0,
    busy: 0,
    holdUntil: 0,
    now: () => realNow() + clock.skipped,
    add(timer) {
      const id = count++;
      timers[id] = timer;
      clock.activity++;
      let isLoop = timer.isRepeat;
      if (isLoop) clock.repeats++;
      if (isLoop) clock.loops++;
      return () => {
        if (isLoop) clock.loops--;
        isLoop = false;
        return delete timers[id] && delete held[id];
      };
    },
    next(among) {
      let earliest = NEVER;
      for (const id in timers) {
        const timer = timers[id] as Timer;
        if (timer.due < earliest && timer.isRepeat === (among?.loops ?? timer.isRepeat) && timer.isLive())
          earliest = timer.due;
      }
      return earliest;
    },
    jumpTo(time) {
      // Whole milliseconds, so that Date, which has no fractions, never shows less than a timer's delay.
      const jump = time > clock.now() ? ceil(time - clock.now()) + 1 : 0;
      clock.skipped += jump;
      const now = clock.now();
      // Timers that are set for the same moment run in the order in which they are set.
      const inOrder: Record<number, Timer> & { length: number } = create(null);
      inOrder.length = 0;
      for (const id in timers) inOrder[inOrder.length++] = timers[id] as Timer;
      apply(sort, inOrder, [(a: Timer, b: Timer) => a.due - b.due]);
      for (let i = 0; i < inOrder.length; i++) {
        const { due, rearm } = inOrder[i] as Timer;
        rearm(due > now ? ceil(due - now) : 0);
      }
      return jump;
    },
    holdTimers() {
      for (const id in timers) {
        held[id] = timers[id] as Timer;
        held[id].hold();
        delete timers[id];
      }
    },
    poll() {
      let isAny = false;
      for (const id in held) {
        const poll = held[id]?.isLive() && held[id].poll;
        isAny ||= !!poll;
        try {
          if (poll) poll();
        } catch {
          // The page's own error.
        }
      }
      return isAny;
    },
  };
  return clock;
}
