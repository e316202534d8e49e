/** A stretch of work in a tab. When it ends, its listeners go and whatever it awaits is rejected. */
export interface Operation {
  signal: AbortSignal;
  /** `promise`, unless the operation ends first. */
  until<T>(promise: Promise<T>): Promise<T>;
  pause(milliseconds: number): Promise<void>;
  /** Acts later, unless the operation has ended by then. */
  after(milliseconds: number, action: () => void): void;
  whenEnded(action: () => void): void;
  /** An operation that ends with this one, or before. */
  part(): this;
  /** An operation that ends with this one, or after `milliseconds` with `reason`. */
  withDeadline(milliseconds: number, reason: Error): this;
  end(reason?: Error): void;
}

/** What can be done with a page in any browser. A request goes by its id in the network's reports. */
export interface PageMeans {
  /** Runs among the page's own scripts. Undefined if it throws. */
  evaluate(expression: string): Promise<unknown>;
  /** The same for a long script that every page is given. */
  evaluateOften(expression: string): Promise<unknown>;
  /** The same for a promise of text, a number or a flag. */
  awaited(expression: string): Promise<unknown>;
  /** Evaluates in a world that shares the page's DOM and none of its scripts. Rejects if that throws. */
  isolatedEvaluator(): Promise<(expression: string) => Promise<unknown>>;
  /** Runs in each new document until the operation ends, after our start script and before the page's own. */
  runAtStart(source: string): Promise<void>;
  /** The whole document as HTML, with all its shadow roots. */
  markup(): Promise<string>;
  /** Text where the browser has read the bytes as that. Rejects if it has let go of them. */
  bodyOf(request: string): Promise<string | Buffer>;
}

export type PageOperation = Operation & PageMeans;

type Bounds = Pick<Operation, "signal" | "until" | "whenEnded">;

const ENDED = new Error("The operation has ended.");

/** `meansWithin` gives what a browser's protocol adds, to this operation and to each part of it. */
export function beginOperation<Means extends object>(
  meansWithin: (bounds: Bounds) => Means,
  ...parents: AbortSignal[]
): Operation & Means {
  const controller = new AbortController();
  const { signal } = controller;
  // A set of our own: one visit has far more than the ten listeners at which Node warns.
  const onEnd = new Set<() => void>();
  const end = (reason: unknown = ENDED): void => {
    controller.abort(reason);
    for (const action of onEnd) action();
    onEnd.clear();
  };
  const whenEnded = (action: () => void): void => void (signal.aborted ? action() : onEnd.add(action));

  for (const parent of parents) {
    const follow = (): void => end(parent.reason);
    parent.addEventListener("abort", follow);
    whenEnded(() => parent.removeEventListener("abort", follow));
    if (parent.aborted) follow();
  }

  const until = <T>(promise: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      const fail = (): void => reject(signal.reason);
      whenEnded(fail);
      promise.then(resolve, reject).finally(() => onEnd.delete(fail));
    });
  const after = (milliseconds: number, action: () => void): void => {
    const timer = setTimeout(action, milliseconds);
    whenEnded(() => clearTimeout(timer));
  };

  const bounds = { signal, until, whenEnded };
  const operation: Operation = {
    ...bounds,
    end,
    after,
    pause: (milliseconds) => until(new Promise((resolve) => after(milliseconds, resolve))),
    part: () => beginOperation(meansWithin, signal),
    withDeadline(milliseconds, reason) {
      const inner = beginOperation(meansWithin, signal);
      after(milliseconds, () => inner.end(reason));
      return inner;
    },
  };
  return Object.assign(operation, meansWithin(bounds));
}
