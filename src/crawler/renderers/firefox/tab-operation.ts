import type { EventEmitter } from "node:events";
import type { Announcements } from "../../in-page/announcements.ts";
import { beginOperation, type PageMeans, type PageOperation } from "../browser/operation.ts";
import type { Connection } from "./connection.ts";
import { readMarkup } from "./markup.ts";
import type { On, Post, RemoteValue, Result, Send } from "./protocol.ts";
import { asOurs } from "./start-script.ts";
import { bytesIn, unwrapped } from "./values.ts";

/** A window, as the protocol knows it. */
export interface Driven {
  connection: Connection;
  /** The id of its main frame. */
  context: string;
  events: EventEmitter;
  /** The most hidden kind of shadow root that its page may have. */
  shadows?: ShadowRootMode;
}

interface ProtocolMeans {
  context: string;
  send: Send;
  post: Post;
  on: On;
  onAnnounced<Kind extends keyof Announcements>(kind: Kind, listener: (...parts: Announcements[Kind]) => unknown): void;
  /** In a frame's own world. It awaits a promise, and is undefined if that fails. */
  awaitedIn(frame: string, expression: string): Promise<unknown>;
}

export type TabOperation = PageOperation & ProtocolMeans;

const SANDBOX = "inspection";

const valueIn = (outcome: Result<"script.evaluate">): unknown =>
  outcome.type === "success" ? unwrapped(outcome.result) : undefined;

export const beginTabOperation = (driven: Driven, ...parents: AbortSignal[]): TabOperation =>
  beginOperation(
    ({ signal, until, whenEnded }): ProtocolMeans & PageMeans => {
      const { connection, context, events } = driven;
      const { post } = connection;
      const send: Send = (method, params) =>
        signal.aborted ? Promise.reject(signal.reason) : until(connection.send(method, params));
      const on: On = (method, listener) => {
        events.on(method, listener);
        whenEnded(() => events.off(method, listener));
      };
      const evaluateIn = (frame: string, expression: string, awaitPromise: boolean): Promise<unknown> =>
        send("script.evaluate", { expression: asOurs(expression), awaitPromise, target: { context: frame } }).then(
          valueIn,
        );
      const evaluate = (expression: string): Promise<unknown> => evaluateIn(context, expression, false);

      async function callApart(functionDeclaration: string, nodes: { sharedId: string }[] = []): Promise<RemoteValue> {
        const target = { context, sandbox: SANDBOX };
        const outcome = await send("script.callFunction", {
          ...{ functionDeclaration, target, arguments: nodes, awaitPromise: false },
        });
        if (outcome.type === "exception") throw new Error(outcome.exceptionDetails.text);
        return outcome.result;
      }

      return {
        ...{ context, send, post, on, evaluate, evaluateOften: evaluate },
        onAnnounced: (kind, listener) =>
          on("script.message", ({ data }) => {
            const [said, ...parts] = unwrapped(data) as string[];
            if (said === kind) listener(...(parts as Parameters<typeof listener>));
          }),
        awaitedIn: (frame, expression) => evaluateIn(frame, expression, true),
        awaited: (expression) => evaluateIn(context, expression, true),
        isolatedEvaluator: async () => async (expression) => unwrapped(await callApart(`() => ${expression}`)),
        async runAtStart(source) {
          const functionDeclaration = `() => { ${source} }`;
          const script = await send("script.addPreloadScript", { functionDeclaration, contexts: [context] });
          whenEnded(() => post("script.removePreloadScript", script));
        },
        markup: () => readMarkup(callApart, driven.shadows),
        async bodyOf(request) {
          const { bytes } = await send("network.getData", { request, dataType: "response" });
          return bytes.type === "string" ? bytes.value : bytesIn(bytes);
        },
      };
    },
    ...parents,
  );
