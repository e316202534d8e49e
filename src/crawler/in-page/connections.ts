import type { Wrap } from "./wrap-built-ins.ts";

/** Silences the page's sockets, streams and workers for good. `onSend` hears of each socket that it still writes to. */
export type CutConnections = (onSend: (url: string) => void) => void;

/** What passes over these is no request, so the protocol can neither look at it nor stop it. */
export function trackConnections(wrap: Wrap, onOpen: () => void): CutConnections {
  const { apply } = Reflect;
  const { addEventListener } = EventTarget.prototype;
  const endings: Record<number, () => void> = Object.create(null);
  let count = 0;
  let onSend: ((url: string) => void) | undefined;

  function track<T>(name: string, prepare: (connection: T) => void): void {
    wrap.construction(window, name, (make, args) => {
      if (onSend) throw new DOMException("The crawler only reads.", "SecurityError");
      const connection = apply(make, undefined, args) as T;
      onOpen();
      prepare(connection);
      return connection;
    });
  }
  function onCut(ending: () => void): void {
    endings[count++] = ending;
  }
  // Closed, it would have the page say that it is offline. So our listener comes first, and keeps the others from hearing.
  const deafen = (connection: EventTarget): void =>
    apply(addEventListener, connection, [
      "message",
      (event: Event) => onSend && event.stopImmediatePropagation(),
      true,
    ]);
  track("WebSocket", deafen);
  track<EventSource>("EventSource", (stream) => onCut(() => stream.close()));
  track<Worker>("Worker", (worker) => onCut(() => worker.terminate()));
  track<SharedWorker>("SharedWorker", ({ port }) => onCut(() => port.close()));
  wrap.method(WebSocket.prototype, "send", (send, args, socket) =>
    onSend ? onSend((socket as WebSocket).url) : apply(send, undefined, args),
  );

  return (listener) => {
    onSend = listener;
    for (let i = 0; i < count; i++) endings[i]?.();
    for (const owner of [Worker, BroadcastChannel]) wrap.method(owner.prototype, "postMessage", () => {});
    wrap.method(Reflect.get(window, "RTCDataChannel")?.prototype, "send", () => {});
    for (const name of ["WebTransport", "WebSocketStream"]) track(name, () => {});
  };
}
