import type { Credentials } from "../../../session/credentials.ts";
import type { StoppedRequests } from "../../browser/visit/stopped-requests.ts";
import type { TabOperation } from "../tab-operation.ts";
import { fulfilment, type PausedResponse } from "./paused-request.ts";
import { isIcon } from "./requests.ts";
import type { Shortcuts } from "./shortcuts.ts";

const FAILURES = { blocked: "BlockedByClient", aborted: "Aborted" } as const;

/**
 * Lets the tab's next navigation out, and no other after it. Adds credentials to the requests that may carry them.
 * Resolves when the navigation's response is in; never, if it fails.
 */
export function intercept(
  operation: TabOperation,
  credentials: Credentials,
  { stopped, shortcuts }: { stopped: StoppedRequests; shortcuts: Shortcuts },
): Promise<PausedResponse> {
  const { post } = operation;
  const challenged = new Set<string>();
  operation.on("Fetch.authRequired", ({ requestId, request, authChallenge: { source } }) => {
    const key = `${requestId} ${source}`;
    const login = challenged.has(key)
      ? undefined
      : source === "Proxy"
        ? credentials.proxy?.login
        : credentials.loginFor(request.url);
    challenged.add(key);
    const authChallengeResponse = login ? { response: "ProvideCredentials", ...login } : { response: "CancelAuth" };
    post("Fetch.continueWithAuth", { requestId, authChallengeResponse });
  });

  let navigation: string | undefined;
  const awaited = new Map<string, (response?: PausedResponse) => void>();
  return new Promise((resolve) => {
    operation.on("Fetch.requestPaused", (paused) => {
      const { requestId, request, networkId = requestId } = paused;
      // Let through, a failure reaches the page, or `Page.navigate`, under its exact name.
      if (paused.responseErrorReason) {
        awaited.get(requestId)?.();
        return post("Fetch.continueRequest", { requestId });
      }
      if (paused.responseStatusCode !== undefined) {
        // One that nobody awaits is the last page's.
        const awaiting = awaited.get(requestId);
        return awaiting ? awaiting(paused) : post("Fetch.failRequest", { requestId, errorReason: "Aborted" });
      }

      const isNavigation = paused.resourceType === "Document" && paused.frameId === operation.frameId;
      const stop = !isNavigation && stopped.stopFor({ ...request, id: networkId, type: paused.resourceType });
      if (typeof stop === "string") return post("Fetch.failRequest", { requestId, errorReason: FAILURES[stop] });
      if (stop) return post("Fetch.fulfillRequest", fulfilment(requestId, stop));
      const { method, url, postData: body } = request;
      if (
        isIcon(paused.resourceType, url) ||
        operation.maySend?.({ method, url, body, type: paused.resourceType }) === false
      )
        return post("Fetch.failRequest", { requestId, errorReason: "Aborted" });
      if (isNavigation) navigation ??= networkId;
      if (isNavigation && navigation !== networkId)
        return post("Fetch.failRequest", { requestId, errorReason: "Aborted" });

      function send(added?: Record<string, string>, onResponse?: (response?: PausedResponse) => void): void {
        if (onResponse) awaited.set(requestId, onResponse);
        const headers = withAdded(request.headers, { ...credentials.headersFor(url), ...added });
        post("Fetch.continueRequest", { requestId, interceptResponse: !!onResponse, headers });
      }
      // `no-cache` keeps the browser from answering out of its own cache, and leaves that warm for everything else.
      if (isNavigation) return send({ "Cache-Control": "no-cache" }, (response) => response && resolve(response));
      if (paused.frameId !== operation.frameId) return send();
      shortcuts.take({
        ...{ id: networkId, url, method, type: paused.resourceType, headers: request.headers },
        send: () => send(),
        sendAndHold: (added) => operation.until(new Promise((onResponse) => send(added, onResponse))),
        answer: (answer) => post("Fetch.fulfillRequest", fulfilment(requestId, answer)),
        fail: () => post("Fetch.failRequest", { requestId, errorReason: "ConnectionReset" }),
      });
    });
  });
}

function withAdded(
  headers: Record<string, string>,
  added: Record<string, string>,
): { name: string; value: string }[] | undefined {
  const replaced = new Set(Object.keys(added).map((name) => name.toLowerCase()));
  if (replaced.size === 0) return undefined;
  const kept = Object.entries(headers).filter(([name]) => !replaced.has(name.toLowerCase()));
  return [...kept, ...Object.entries(added)].map(([name, value]) => ({ name, value }));
}
