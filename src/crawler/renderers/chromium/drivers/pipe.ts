// The DevTools protocol on a pair of pipes: JSON messages, each ended by a zero byte.
import { EventEmitter } from "node:events";
import type { Readable, Writable } from "node:stream";
import type { ProtocolSession } from "./driver.ts";

export interface Connection {
  browser: ProtocolSession;
  /** `detached` resolves when its target or the browser is gone, and then its commands are rejected. */
  sessionOf(id: string): { session: ProtocolSession; detached: Promise<void> };
  closed: Promise<void>;
}

interface Message {
  id?: number;
  sessionId?: string;
  method?: string;
  params?: { sessionId?: string };
  result?: unknown;
  error?: { message: string };
}

interface Channel {
  events: EventEmitter;
  unanswered: Map<number | undefined, (answer: Message) => void>;
  detach(): void;
}

const BROWSER = "";
const GONE = { error: { message: "the tab or the browser has closed" } };

export function connect(toBrowser: Writable, fromBrowser: Readable): Connection {
  const channels = new Map<string | undefined, Channel>();
  let lastId = 0;

  function write(message: object): void {
    // The commands of one turn leave together.
    toBrowser.cork();
    process.nextTick(() => toBrowser.uncork());
    toBrowser.write(`${JSON.stringify(message)}\0`);
  }

  function sessionOf(sessionId: string): ReturnType<Connection["sessionOf"]> {
    const events = new EventEmitter().setMaxListeners(0);
    const unanswered: Channel["unanswered"] = new Map();
    const detached = new Promise<void>((resolve) => channels.set(sessionId, { events, unanswered, detach: resolve }));
    if (fromBrowser.closed) drop(sessionId);
    const send = (method: string, params?: object): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const settle = ({ result, error }: Message): void =>
          error ? reject(new Error(`${method}: ${error.message}`)) : resolve(result);
        if (!channels.has(sessionId)) return settle(GONE);
        unanswered.set(++lastId, settle);
        write({ id: lastId, method, params, sessionId: sessionId || undefined });
      });
    return { detached, session: Object.assign(events, { send }) as unknown as ProtocolSession };
  }

  function drop(sessionId: string | undefined): void {
    const channel = channels.get(sessionId);
    channels.delete(sessionId);
    channel?.detach();
    for (const settle of channel?.unanswered.values() ?? []) settle(GONE);
  }

  function receive(message: Message): void {
    const { id, method, params, sessionId = BROWSER } = message;
    const channel = channels.get(sessionId);
    if (method === "Target.detachedFromTarget") drop(params?.sessionId);
    else if (method) channel?.events.emit(method, params);
    else channel?.unanswered.get(id)?.(message);
    channel?.unanswered.delete(id);
  }

  let pieces: Buffer[] = [];
  fromBrowser.on("data", (chunk: Buffer) => {
    let from = 0;
    for (let end = chunk.indexOf(0); end >= 0; from = end + 1, end = chunk.indexOf(0, from)) {
      const message: Message = JSON.parse(Buffer.concat([...pieces, chunk.subarray(from, end)]).toString());
      pieces = [];
      // A turn for each, so that whoever awaits an answer has acted on it before the next event comes.
      setImmediate(receive, message);
    }
    if (from < chunk.length) pieces.push(chunk.subarray(from));
  });
  fromBrowser.on("close", () => setImmediate(() => [...channels.keys()].forEach(drop)));
  for (const pipe of [toBrowser, fromBrowser]) pipe.on("error", () => fromBrowser.destroy());

  const { session: browser, detached: closed } = sessionOf(BROWSER);
  return { browser, closed, sessionOf };
}
