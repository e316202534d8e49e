import { type Requests, requestLog } from "../../browser/visit/request-log.ts";
import type { TabOperation } from "../tab-operation.ts";

/** A full browser asks for the tab's icon by itself. */
export const isIcon = (type: string, url: string): boolean => type === "Other" && /favicon|\.ico(?:\?|$)/.test(url);

export function watchRequests(
  operation: TabOperation,
  page: string,
  handling: Parameters<typeof requestLog>[2],
): Requests {
  const { on, calendar, frameId: own } = operation;
  const { requests, news } = requestLog(operation, page, handling);

  on("Network.requestWillBeSent", (sent) => {
    const { requestId: id, loaderId, frameId, type = "Other", initiator } = sent;
    const { url, method, headers, postData: body } = sent.request;
    // A worker's script has no loader, and its end is reported to the worker, not here.
    if (!loaderId || (type === "Document" && frameId === own) || isIcon(type, url)) return;
    const request = {
      ...{ id, url, type, method, headers, body },
      askedBy: [...new Set(initiator.stack?.callFrames.map((frame) => frame.url))],
      isInFrame: frameId !== own && type !== "Document",
      isInSource: initiator.type === "parser",
      mayBeModule: "Origin" in headers,
    };
    news.sent(request, frameId);
  });
  on("Network.responseReceived", ({ requestId, timestamp, response }) =>
    news.answered(requestId, {
      ...{ status: response.status, contentType: response.mimeType, finalUrl: response.url },
      ...{ answerHeaders: response.headers, answeredAt: calendar(timestamp) },
      ...(response.fromDiskCache && { isCached: true }),
    }),
  );
  on("Network.requestServedFromCache", ({ requestId }) => news.update(requestId, () => ({ isCached: true })));
  on("Network.dataReceived", ({ requestId, dataLength }) =>
    news.update(requestId, ({ bytes = 0 }) => ({ bytes: bytes + dataLength })),
  );
  on("Network.loadingFinished", ({ requestId }) => news.finished(requestId));
  on("Network.loadingFailed", ({ requestId, canceled, errorText, blockedReason }) =>
    news.failed(requestId, canceled ? { isCancelled: true } : { error: errorText || `blocked: ${blockedReason}` }),
  );
  on("Network.webSocketCreated", ({ requestId }) => news.socketOpened(requestId));
  on("Network.webSocketClosed", ({ requestId }) => news.end(requestId));

  on("Page.frameStartedLoading", ({ frameId }) => frameId !== own && news.begin(frameId, frameId));
  on("Page.frameStoppedLoading", ({ frameId }) => news.end(frameId));
  // A frame that is removed, or moves to a process of its own, reports no more.
  on("Page.frameDetached", ({ frameId }) => news.frameGone(frameId));
  return requests;
}
