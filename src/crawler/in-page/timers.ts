import type { Clock } from "./clock.ts";
import type { Wrap } from "./wrap-built-ins.ts";

/** Registers every kind of timer with the clock. Until time is skipped, the browser's own timers do the work. */
export function trackTimers(clock: Clock, wrap: Wrap): void {
  const FRAME = 1000 / 60;
  const IDLE_WAIT = 50;
  const LONGEST_POLL = 500;
  /** So many timers, each set by the one before, are a loop. */
  const LOOP = 4;
  const { apply } = Reflect;
  const { floor, max } = Math;
  const {
    setTimeout,
    clearTimeout,
    cancelAnimationFrame,
    cancelIdleCallback,
    AbortController,
    DOMException,
    Promise: NativePromise,
  } = window;
  const realNow = performance.now.bind(performance);
  const isLive = (): boolean => !window.closed;
  const byId = (): Record<number, () => void> => Object.create(null);
  const cancellers = { timer: byId(), frame: byId(), idle: byId() };

  /** How many timers or frames in a row have led to the one that is running. */
  let chain = 0;

  /** Runs `run` when the clock says so, or when `startNative` (if given) calls back, whichever is first. */
  function schedule(
    due: number,
    run: (native?: unknown) => void,
    { startNative, poll }: { startNative?: (fire: (value: unknown) => void) => () => void; poll?: () => void } = {},
  ): () => void {
    const link = due - clock.now() <= LONGEST_POLL ? chain + 1 : 0;
    const isRepeat = link >= LOOP;
    const fire = (native?: unknown): void => {
      cancel();
      clock.activity++;
      if (isRepeat) clock.repeats++;
      chain = link;
      try {
        run(native);
      } finally {
        chain = 0;
      }
    };
    const stopNative = startNative?.(fire);
    let handle = 0;
    const rearm = (left: number): void => {
      clearTimeout(handle);
      if (!stopNative || left === 0) handle = setTimeout(() => fire(), left);
    };
    const hold = (): void => {
      clearTimeout(handle);
      stopNative?.();
    };
    const forget = clock.add({ due, rearm, hold, isLive, isRepeat, poll });
    const cancel = (): void => {
      forget();
      hold();
    };
    if (!stopNative) rearm(due > clock.now() ? floor(due - clock.now() + 0.5) : 0);
    return cancel;
  }

  // The page's ids are the clock's own: the native timer behind an id changes with every jump.
  let lastId = 0;
  let nesting = 0;
  function startTimer(args: unknown[], repeats: boolean): number {
    const id = ++lastId;
    const handler = args[0];
    const asked = (args[1] as number) | 0;
    // As in a browser, timers that keep setting one another take 4 ms at least.
    const level = nesting + 1;
    const shortest = repeats || level > 5 ? 4 : 0;
    const delay = max(asked, shortest);
    const extra: unknown[] = [];
    for (let i = 2; i < args.length; i++) extra[i - 2] = args[i];
    const mayPoll = repeats && delay <= LONGEST_POLL && typeof handler === "function";
    const poll = mayPoll ? () => apply(handler, window, extra) : undefined;
    const start = (due: number): void => {
      const run = (): void => {
        delete cancellers.timer[id];
        if (repeats) start(due + delay > clock.now() ? due + delay : clock.now() + shortest);
        nesting = level;
        try {
          if (typeof handler === "function") apply(handler, window, extra);
          else setTimeout(handler as string);
        } finally {
          nesting = 0;
        }
      };
      cancellers.timer[id] = schedule(due, run, { poll });
    };
    start(clock.now() + delay);
    return id;
  }

  const cancelling = (kind: keyof typeof cancellers) => (_: unknown, args: unknown[]) => {
    cancellers[kind][args[0] as number]?.();
    delete cancellers[kind][args[0] as number];
  };
  wrap.method(window, "setTimeout", (_, args) => startTimer(args, false));
  wrap.method(window, "setInterval", (_, args) => startTimer(args, true));
  wrap.method(window, "clearTimeout", cancelling("timer"));
  wrap.method(window, "clearInterval", cancelling("timer"));

  function trackCallback(
    kind: "frame" | "idle",
    name: string,
    stop: (id: number) => void,
    due: () => number,
    argument: (native: unknown) => unknown,
  ): void {
    wrap.method(window, name, (request, args) => {
      const callback = args[0];
      if (typeof callback !== "function") return request(callback);
      let id = 0;
      const run = (native: unknown): void => {
        delete cancellers[kind][id];
        callback(argument(native));
      };
      const startNative = (fire: (value: unknown) => void) => {
        id = request(fire, args[1]) as number;
        return () => stop(id);
      };
      const cancel = schedule(due(), run, { startNative });
      cancellers[kind][id] = cancel;
      return id;
    });
  }

  let frameTime = 0;
  const nextFrame = (): number => (floor(clock.now() / FRAME) + 1) * FRAME;
  trackCallback("frame", "requestAnimationFrame", cancelAnimationFrame, nextFrame, (native) => {
    const time = (typeof native === "number" ? native : realNow()) + clock.skipped;
    if (time > frameTime) frameTime = time;
    return frameTime;
  });
  trackCallback(
    "idle",
    "requestIdleCallback",
    cancelIdleCallback,
    () => clock.now() + IDLE_WAIT,
    (native) => {
      const end = realNow() + IDLE_WAIT;
      return native ?? { didTimeout: false, timeRemaining: () => (end > realNow() ? end - realNow() : 0) };
    },
  );
  for (const name of ["cancelAnimationFrame", "webkitCancelAnimationFrame"])
    wrap.method(window, name, cancelling("frame"));
  wrap.method(window, "webkitRequestAnimationFrame", (_, args) => window.requestAnimationFrame(args[0] as () => void));
  wrap.method(window, "cancelIdleCallback", cancelling("idle"));

  wrap.method(AbortSignal, "timeout", (_, args) => {
    const controller = new AbortController();
    schedule(clock.now() + (args[0] as number), () =>
      controller.abort(new DOMException("signal timed out", "TimeoutError")),
    );
    return controller.signal;
  });
  wrap.method(Reflect.get(window, "Scheduler")?.prototype, "postTask", (post, args) => {
    const options = args[1] as { delay?: number } | undefined;
    const delay = options?.delay;
    if (!delay) return post(args[0], options);
    return new NativePromise((resolve) =>
      schedule(clock.now() + delay, () => resolve(post(args[0], { ...options, delay: 0 }))),
    );
  });
}
