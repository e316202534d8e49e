import { setTimeout as sleep } from "node:timers/promises";
import PQueue from "p-queue";
import { domainOf } from "../../cache/url.ts";
import type { Options } from "../options.ts";
import { queued } from "./queued.ts";

/** The gap that a host gets when it first complains, and the most that it grows to. */
const SLOWER = { least: 250, most: 4000 };
/** The longest that a timer can be set for. */
const LONGEST_SLEEP = 2 ** 31 - 1;

/** Calls `answered` when the server has answered. */
type Request<T> = (answered: () => void) => Promise<T>;

/** When one host may be asked. */
export interface Pace {
  /** Runs `request` in its turn, or `first` among those that wait, `unless` it is no longer wanted by then. */
  run<T>(request: Request<T>, turn: { first: boolean; unless(): boolean }): Promise<T | undefined>;
  keepGap(milliseconds: number): void;
  /** No request for this long, and slower ones after that. */
  backOff(milliseconds: number): void;
  /** The host is well again. */
  recover(): void;
}

export interface Pacing {
  of(url: string): Pace;
  /** Sets how many requests may be under way at once, up to `concurrency`. */
  resize(width: number): void;
}

export function pacing({ concurrency, delay }: Pick<Options, "concurrency" | "delay">, signal: AbortSignal): Pacing {
  const tabs = new PQueue({ concurrency });
  const paces = new Map<string, Pace>();
  const queues = [tabs];

  function createPace(): Pace {
    // A request waits for its host here, so that a slow host holds no tab that another could use.
    const waiting = new PQueue({ concurrency: tabs.concurrency });
    queues.push(waiting);
    let gap = delay;
    let penalty = 0;
    let heldUntil = 0;
    let lastAnswer = Number.NEGATIVE_INFINITY;
    let previous: Promise<unknown> = Promise.resolve();

    async function due(): Promise<void> {
      const left = (): number => Math.max(heldUntil, lastAnswer + Math.max(gap, penalty)) - performance.now();
      while (left() > 0) await sleep(Math.min(left(), LONGEST_SLEEP), undefined, { signal });
      signal.throwIfAborted();
    }

    // The gap counts from the answer before: only then is it sure that the server has seen that request.
    async function inTurn<T>(request: Request<T>, priority: number): Promise<T> {
      const before = previous;
      let answered = (): void => {};
      const own = new Promise<void>((resolve) => {
        answered = () => {
          answered = () => {};
          lastAnswer = performance.now();
          resolve();
        };
      });
      previous = Promise.all([before, own]).then(() => {});
      try {
        if (gap > 0 || penalty > 0) await before;
        await due();
        return await queued(tabs, () => due().then(() => request(() => answered())), priority);
      } finally {
        answered();
      }
    }

    return {
      run(request, { first, unless }) {
        const priority = first ? 1 : 0;
        return queued(waiting, async () => (unless() ? undefined : inTurn(request, priority)), priority);
      },
      keepGap(milliseconds) {
        gap = Math.max(gap, milliseconds);
      },
      backOff(milliseconds) {
        heldUntil = Math.max(heldUntil, performance.now() + milliseconds);
        penalty = Math.min(Math.max(penalty * 2, SLOWER.least), SLOWER.most);
      },
      recover() {
        penalty = penalty > SLOWER.least / 4 ? penalty * 0.75 : 0;
      },
    };
  }

  return {
    of(url) {
      const host = domainOf(url);
      const pace = paces.get(host) ?? createPace();
      paces.set(host, pace);
      return pace;
    },
    resize(width) {
      const fitted = Math.max(1, Math.min(width, concurrency));
      if (fitted !== tabs.concurrency) for (const queue of queues) queue.concurrency = fitted;
    },
  };
}
