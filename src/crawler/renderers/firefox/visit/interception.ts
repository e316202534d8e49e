import type { Credentials } from "../../../session/credentials.ts";
import type { StoppedRequests } from "../../browser/visit/stopped-requests.ts";
import { answerWith, headersOf, isBlank, NO_CONTENT, navigates, sentWith, typeOf } from "../paused-request.ts";
import type { Sent } from "../protocol.ts";
import type { Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";
import { bytesIn } from "../values.ts";
import type { OwnHeaders } from "./own-headers.ts";

/** Gives each login once for a request, and only where it belongs. */
export function answerChallenges({ on, post }: TabOperation, credentials: Credentials): void {
  const challenged = new Set<string>();
  on("network.authRequired", ({ request: { request, url }, response: { status } }) => {
    const key = `${request} ${status}`;
    const login = challenged.has(key)
      ? undefined
      : status === 401
        ? credentials.loginFor(url)
        : credentials.proxy?.login;
    challenged.add(key);
    post(
      "network.continueWithAuth",
      login
        ? { request, action: "provideCredentials", credentials: { type: "password", ...login } }
        : { request, action: "cancel" },
    );
  });
}

interface Handling {
  /** Of the page. */
  origin: string;
  headersFor: OwnHeaders;
  stopped: StoppedRequests;
  isBarred(host: string): Promise<boolean>;
  onBody(request: string, body: string): void;
}

/** Sees to the requests of the page. Resolves with that of its own navigation, which is left paused. No other is made. */
export function intercept(operation: TabOperation, tab: Tab, handling: Handling): Promise<string> {
  const { on, post, send, context } = operation;
  const { origin, headersFor, stopped } = handling;

  async function judge(sent: Sent): Promise<void> {
    const { request: id, url, bodySize } = sent.request;
    const data = bodySize
      ? await send("network.getData", { request: id, dataType: "request" }).catch(() => {})
      : undefined;
    const body = data && bytesIn(data.bytes);
    if (body) handling.onBody(id, body.toString());
    const headers = headersOf(sent);
    const postDataEntries = body ? [{ bytes: body.toString("base64") }] : [];
    const stop = stopped.stopFor({ id, url, headers, postDataEntries, type: typeOf(sent, headers) });
    const fails = typeof stop === "string" || (!stop && (await handling.isBarred(new URL(url).hostname)));
    if (fails || operation.signal.aborted) return post("network.failRequest", { request: id });
    if (typeof stop === "object") return post("network.provideResponse", answerWith(id, stop));
    if (sent.navigation && new URL(url).origin !== origin) tab.isSoiled = true;
    post("network.continueRequest", sentWith(sent, headersFor(sent)));
  }

  let hasNavigated = false;
  return new Promise((resolve) =>
    on("network.beforeRequestSent", (sent) => {
      const { request } = sent.request;
      if (!sent.isBlocked || isBlank(sent)) return;
      if (!navigates(sent, context)) return judge(sent);
      if (hasNavigated) post("network.provideResponse", answerWith(request, NO_CONTENT));
      else resolve(request);
      hasNavigated = true;
    }),
  );
}
