import type { Clock } from "./clock.ts";
import type { Call, Wrap } from "./wrap-built-ins.ts";

/** Tells the clock about work that takes real time and is no request, so that no timer overtakes it. */
export function trackBackgroundWork(clock: Clock, wrap: Wrap): void {
  /** How long a worker that has answered may take to add to its answer. */
  const WORKER_AFTERTHOUGHT = 1500;
  const PORT_ANSWER = 500;
  const PROMISING: Record<string, string> = {
    Response: "json text arrayBuffer blob bytes formData",
    Blob: "text arrayBuffer bytes",
    SubtleCrypto:
      "decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey",
    CacheStorage: "delete has keys match open",
    Cache: "add addAll delete keys match matchAll put",
    CookieStore: "delete get getAll set",
    StorageManager: "estimate getDirectory persisted",
    Permissions: "query",
    NavigatorUAData: "getHighEntropyValues",
    HTMLImageElement: "decode",
    FontFace: "load",
    OfflineAudioContext: "startRendering",
    Scheduler: "postTask yield",
  };
  const { apply } = Reflect;
  const { then } = Promise.prototype;
  const { addEventListener } = EventTarget.prototype;
  const { clone, arrayBuffer } = Response.prototype;
  const prototypeOf = (name: string): object | undefined => Reflect.get(window, name)?.prototype;
  const note = (): void => {
    clock.activity++;
  };

  /** Returns the function that ends it. */
  function begin(): () => void {
    let open = true;
    clock.busy++;
    return () => {
      if (open) clock.busy--;
      open = false;
      note();
    };
  }

  const untilSettled: Call = (native, args) => {
    const promise = apply(native, undefined, args);
    const end = begin();
    const pass = (value: unknown): unknown => {
      end();
      return value;
    };
    const fail = (error: unknown): never => {
      throw pass(error);
    };
    return apply(then, promise, [pass, fail]);
  };
  for (const [owner, names] of Object.entries(PROMISING)) {
    for (const name of names.split(" ")) wrap.method(prototypeOf(owner), name, untilSettled);
  }
  for (const name of ["compile", "compileStreaming", "instantiate", "instantiateStreaming"])
    wrap.method(WebAssembly, name, untilSettled);
  wrap.method(window, "createImageBitmap", untilSettled);
  wrap.method(Document.prototype, "startViewTransition", (start, args) => {
    const transition = apply(start, undefined, args) as { finished: Promise<void> };
    const end = begin();
    apply(then, transition.finished, [end, end]);
    return transition;
  });

  const untilEvent =
    (...events: string[]): Call =>
    (native, args, self) => {
      const result = apply(native, undefined, args);
      const end = begin();
      for (let i = 0; i < events.length; i++) apply(addEventListener, result ?? self, [events[i], end]);
      return result;
    };
  wrap.method(IDBFactory.prototype, "open", untilEvent("success", "error", "blocked"));
  wrap.method(IDBFactory.prototype, "deleteDatabase", untilEvent("success", "error", "blocked"));
  wrap.method(IDBDatabase.prototype, "transaction", untilEvent("complete", "abort"));
  for (const name of ["readAsText", "readAsDataURL", "readAsArrayBuffer"])
    wrap.method(FileReader.prototype, name, untilEvent("loadend"));

  // A response that the page never reads is never reported as finished, so a copy of it is read to the end.
  const drain = (response: unknown): unknown => {
    apply(then, apply(arrayBuffer, apply(clone, response, []), []), [note, note]);
    return response;
  };
  wrap.method(window, "fetch", (fetch, args) => {
    note();
    return apply(then, apply(fetch, undefined, args), [drain]);
  });

  // A worker's own timers and requests are out of sight, so it is given real time to answer.
  const awaitedWorkers = new WeakMap<object, () => void>();
  let hasWorker = false;
  const awaitWorker = (worker: object): void => {
    if (!awaitedWorkers.has(worker)) awaitedWorkers.set(worker, begin());
  };
  const releaseWorker = (worker: object): void => {
    awaitedWorkers.get(worker)?.();
    awaitedWorkers.delete(worker);
  };
  const hold = (): void => {
    clock.holdUntil = clock.now() + WORKER_AFTERTHOUGHT;
  };
  wrap.construction(window, "Worker", (make, args) => {
    const worker = apply(make, undefined, args) as Worker;
    awaitWorker(worker);
    hasWorker = true;
    apply(addEventListener, worker, ["message", hold]);
    for (let i = 0; i < 2; i++) apply(addEventListener, worker, [i ? "error" : "message", () => releaseWorker(worker)]);
    return worker;
  });
  wrap.construction(window, "SharedWorker", (make, args) => {
    hold();
    return apply(make, undefined, args);
  });
  const alongside =
    (effect: (self: object) => void): Call =>
    (native, args, self) => {
      effect(self as object);
      return apply(native, undefined, args);
    };
  wrap.method(Worker.prototype, "postMessage", alongside(awaitWorker));
  wrap.method(Worker.prototype, "terminate", alongside(releaseWorker));

  // A loop that begins a request has done more than go round.
  wrap.method(XMLHttpRequest.prototype, "send", alongside(note));
  wrap.setter(HTMLImageElement.prototype, "src", alongside(note));
  for (const name of ["WebSocket", "EventSource"]) wrap.construction(window, name, alongside(note));

  // Messages and observers drive chains of work, one link per task or frame.
  const onPortMessage = (): void => {
    note();
    // The port's other end may lie in a worker.
    if (hasWorker && clock.holdUntil < clock.now() + PORT_ANSWER) clock.holdUntil = clock.now() + PORT_ANSWER;
  };
  wrap.method(MessagePort.prototype, "postMessage", alongside(onPortMessage));
  wrap.method(BroadcastChannel.prototype, "postMessage", alongside(note));
  apply(addEventListener, window, ["message", note]);
  for (const name of ["IntersectionObserver", "ResizeObserver"]) {
    wrap.construction(window, name, (make, args) => {
      const callback = args[0];
      function noted(this: unknown, ...given: unknown[]): unknown {
        note();
        return apply(callback as () => void, this, given);
      }
      return make(typeof callback === "function" ? noted : callback, args[1]);
    });
  }
}
