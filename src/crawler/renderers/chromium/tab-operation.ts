import { beginOperation, type PageMeans, type PageOperation } from "../browser/operation.ts";
import type { AskedFor } from "../interaction/reading-requests.ts";
import { type Calendar, calendarOf } from "./calendar.ts";
import type { ProtocolSession, Send } from "./drivers/driver.ts";

interface ProtocolMeans {
  /** The tab's main frame. */
  frameId: string;
  calendar: Calendar;
  /** Set once we act on the page, after which it sends no other request. */
  maySend?: (request: AskedFor) => boolean;
  send: Send;
  /** Sends, and waits for no answer. */
  post: (...command: Parameters<Send>) => void;
  on: ProtocolSession["on"];
}

export type TabOperation = PageOperation & ProtocolMeans;

export const beginTabOperation = (cdp: ProtocolSession, frameId: string, ...parents: AbortSignal[]): TabOperation =>
  beginOperation(
    ({ signal, until, whenEnded }) => {
      const protocol: ProtocolMeans = {
        frameId,
        calendar: calendarOf(cdp),
        send: (method, params) => (signal.aborted ? Promise.reject(signal.reason) : until(cdp.send(method, params))),
        post: (method, params) => void cdp.send(method, params).catch(() => {}),
        on: ((event: "Page.loadEventFired", listener: () => void) => {
          cdp.on(event, listener);
          whenEnded(() => cdp.off(event, listener));
          return cdp;
        }) as ProtocolSession["on"],
      };
      return { ...protocol, ...pageMeans(protocol, whenEnded) };
    },
    ...parents,
  );

/** What is evaluated is compiled anew on each page, and a function that is called only once in a tab. */
const calling = (expression: string) => ({
  functionDeclaration: `function () { return ${expression} }`,
  returnByValue: true,
});

const valueIn = ({ result, exceptionDetails }: { result: { value?: unknown }; exceptionDetails?: object }): unknown =>
  exceptionDetails ? undefined : result.value;

function pageMeans({ frameId, send, post }: ProtocolMeans, whenEnded: PageOperation["whenEnded"]): PageMeans {
  const theDocument = async (): Promise<string | undefined> =>
    (await send("Runtime.evaluate", { expression: "document" })).result.objectId;
  return {
    evaluate: (expression) => send("Runtime.evaluate", { expression, returnByValue: true }).then(valueIn),
    evaluateOften: async (expression) =>
      valueIn(
        await send("Runtime.callFunctionOn", { ...calling(expression), objectId: await theDocument(), silent: true }),
      ),
    awaited: (expression) => send("Runtime.evaluate", { expression, awaitPromise: true }).then(valueIn),
    async isolatedEvaluator() {
      const world = await send("Page.createIsolatedWorld", { frameId, worldName: "inspection" });
      return async (expression) => {
        const { result, exceptionDetails } = await send("Runtime.callFunctionOn", { ...calling(expression), ...world });
        if (exceptionDetails) throw new Error(result.description);
        return result.value;
      };
    },
    async runAtStart(source) {
      const script = await send("Page.addScriptToEvaluateOnNewDocument", { source });
      whenEnded(() => post("Page.removeScriptToEvaluateOnNewDocument", script));
    },
    markup: async () =>
      (await send("DOM.getOuterHTML", { objectId: await theDocument(), includeShadowDOM: true })).outerHTML,
    async bodyOf(requestId) {
      const { body, base64Encoded } = await send("Network.getResponseBody", { requestId });
      return base64Encoded ? Buffer.from(body, "base64") : body;
    },
  };
}
