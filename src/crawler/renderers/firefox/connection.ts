// WebDriver BiDi on a WebSocket. The events of a frame go to the window that it is in.
import { EventEmitter } from "node:events";
import { Agent, WebSocket } from "undici";
import type { Post, Send } from "./protocol.ts";

export interface Connection {
  send: Send;
  /** Sends, and waits for no answer. */
  post: Post;
  eventsOf(window: string): EventEmitter;
  /** Rejects all that is unanswered. */
  close(): void;
  closed: Promise<void>;
}

interface Message {
  id?: number;
  result?: unknown;
  error?: string;
  message?: string;
  method?: string;
  params?: {
    context?: string;
    parent?: string | null;
    source?: { context?: string };
    isBlocked?: boolean;
    request?: { request: string };
  };
}

const GONE = { error: "the browser has closed" };
/** A DOM comes in one message, and no text can be longer than this. */
const LONGEST_MESSAGE = 500 * 1024 * 1024;

export async function connect(address: string): Promise<Connection> {
  // A dispatcher of its own, since the process's usual one may lead through a proxy.
  const dispatcher = new Agent({ webSocket: { maxPayloadSize: LONGEST_MESSAGE } });
  const socket = new WebSocket(`${address}/session`, { dispatcher });
  await new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onerror = () => reject(new Error("it refused the connection"));
  });
  const unanswered = new Map<number | undefined, (answer: Message) => void>();
  const windows = new Map<string | null | undefined, EventEmitter>();
  let lastId = 0;
  let isOpen = true;

  const send: Send = (method, params) =>
    new Promise((resolve, reject) => {
      const settle = ({ result, error, message }: Message): void =>
        error ? reject(new Error(`${method}: ${message || error}`)) : resolve(result as never);
      if (!isOpen) return settle(GONE);
      unanswered.set(++lastId, settle);
      socket.send(JSON.stringify({ id: lastId, method, params }));
    });
  const post: Post = (method, params) => void send(method, params).catch(() => {});

  function receive(message: Message): void {
    const { id, method, params = {} } = message;
    unanswered.get(id)?.(message);
    unanswered.delete(id);
    if (!method) return;
    const context = params.context ?? params.source?.context;
    const events = windows.get(context) ?? windows.get(params.parent);
    if (events && method === "browsingContext.contextCreated") windows.set(context, events);
    if (method === "browsingContext.contextDestroyed") windows.delete(context);
    if (events) events.emit(method, params);
    else if (params.isBlocked && params.request) post("network.failRequest", { request: params.request.request });
  }
  // A turn for each, so that whoever awaits an answer has acted on it before the next event comes.
  socket.onmessage = ({ data }) => setImmediate(receive, JSON.parse(data));

  let onClosed = (): void => {};
  function close(): void {
    isOpen = false;
    onClosed();
    for (const settle of unanswered.values()) settle(GONE);
    unanswered.clear();
  }
  socket.onclose = close;

  return {
    send,
    post,
    close,
    closed: new Promise((resolve) => {
      onClosed = resolve;
    }),
    eventsOf(window) {
      const events = new EventEmitter().setMaxListeners(0);
      windows.set(window, events);
      return events;
    },
  };
}
