import type { Send, Session } from "./drivers/driver.ts";

/** A tab for the length of one operation. When the scope ends, its listeners go and whatever it awaits is rejected. */
export interface Scope {
  /** The tab's main frame. */
  frameId: string;
  signal: AbortSignal;
  /** Set once we act on the page, after which it may send nothing but GET. */
  isReadOnly?: boolean;
  send: Send;
  /** Sends, and waits for no answer. */
  post: (...command: Parameters<Send>) => void;
  on: Session["on"];
  /** `promise`, unless the scope ends first. */
  until<T>(promise: Promise<T>): Promise<T>;
  pause(milliseconds: number): Promise<void>;
  /** A scope that ends with this one, or after `milliseconds` with `reason`. */
  narrowed(milliseconds: number, reason: Error): Scope;
  end(reason?: Error): void;
}

const ENDED = new Error("The operation has ended.");

export function openScope(cdp: Session, frameId: string, ...parents: AbortSignal[]): Scope {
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
  const after = (milliseconds: number, action: () => void): (() => void) => {
    const timer = setTimeout(action, milliseconds);
    whenEnded(() => clearTimeout(timer));
    return () => clearTimeout(timer);
  };
  const send: Send = (method, params) =>
    signal.aborted ? Promise.reject(signal.reason) : until(cdp.send(method, params));

  return {
    frameId,
    signal,
    send,
    until,
    end,
    post: (method, params) => void cdp.send(method, params).catch(() => {}),
    on: ((event: "Page.loadEventFired", listener: () => void) => {
      cdp.on(event, listener);
      whenEnded(() => cdp.off(event, listener));
      return cdp;
    }) as Session["on"],
    pause: (milliseconds) => until(new Promise((resolve) => after(milliseconds, resolve))),
    narrowed(milliseconds, reason) {
      const inner = openScope(cdp, frameId, signal);
      after(milliseconds, () => inner.end(reason));
      return inner;
    },
  };
}
