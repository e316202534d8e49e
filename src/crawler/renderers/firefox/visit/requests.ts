// Firefox reports the network from one process and runs the page in another. So a request counts as under way from
// when the page announces it, until the page has its answer.

import { header, mediaType } from "../../../../cache/headers.ts";
import { withoutFragment } from "../../../../cache/url.ts";
import { once } from "../../../../remembering.ts";
import { REDIRECTS } from "../../answer.ts";
import { type RequestNews, type Requests, requestLog } from "../../browser/visit/request-log.ts";
import { NOTHING_SET_ASIDE } from "../../browser/visit/set-aside.ts";
import type { StoppedRequests } from "../../browser/visit/stopped-requests.ts";
import { framesOf } from "../../causes/stack.ts";
import type { Visit } from "../../renderer.ts";
import { headersOf, navigates, typeOf } from "../paused-request.ts";
import type { TabOperation } from "../tab-operation.ts";
import { headerList } from "../values.ts";

/** How long the one side waits for the other, which may never hear of a request. */
const HANDOVER = 250;
const HANDED_OVER = /^(?:Script|Stylesheet|XHR|Fetch)$/;
const FILE_IN_SOURCE = /<(?:script|link)\b[^<>]{0,2000}?\s(?:src|href)\s*=\s*["']?([^"'\s>]+)/gi;

export interface WatchedRequests {
  requests: Requests;
  news: RequestNews;
  /** Of the bodies whose bytes Firefox has counted, by the ids of their requests. */
  sizes: Map<string, number>;
}

/** The page's side of one request. */
interface Handover {
  /** The size of its body, once the page has that. */
  arrived?: number;
  onArrival?(): void;
}

export function watchRequests(
  operation: TabOperation,
  { url: page, capture }: Visit,
  stopped: StoppedRequests,
): WatchedRequests {
  const { on, onAnnounced, after, bodyOf, context: own } = operation;
  const { requests, news } = requestLog(operation, page, { stopped, shortcuts: NOTHING_SET_ASIDE });
  const inSource = new Set(
    Array.from(`${capture.body}`.matchAll(FILE_IN_SOURCE), ([, href = ""]) =>
      withoutFragment(URL.parse(href.replaceAll("&amp;", "&"), page)?.href ?? ""),
    ),
  );

  const sizes = new Map<string, number>();
  const askers = new Map<string, string[]>();
  onAnnounced("asks", (address, stack) => {
    const url = withoutFragment(address);
    askers.set(url, [...new Set(framesOf(stack).map(({ script }) => script))]);
    news.begin(url);
    after(HANDOVER, () => news.end(url));
  });

  /** By the request's id, and by its first URL, which is all that the page knows it by. */
  const handovers = new Map<string, Handover>();
  onAnnounced("arrived", (url, size) => {
    const handover = handovers.get(withoutFragment(url));
    if (handover) handover.arrived = Number(size);
    handover?.onArrival?.();
  });
  function onceArrived(id: string, action: (size?: number) => void): void {
    const handover = handovers.get(id);
    const act = once(() => action(handover?.arrived));
    if (handover && handover.arrived === undefined) {
      handover.onArrival = act;
      after(HANDOVER, act);
    } else act();
  }

  on("network.beforeRequestSent", (sent) => {
    const { context, redirectCount, isBlocked } = sent;
    const { request: id, method } = sent.request;
    const url = withoutFragment(sent.request.url);
    const headers = headersOf(sent);
    const type = typeOf(sent, headers);
    // The page's clock waits for a worker. Of an object's request, Firefox may report no end, or a false failure.
    if (navigates(sent, own) || type === "Worker" || type === "Object") return;
    if (type === "WebSocket") return news.socketOpened(id);
    const isInFrame = context !== own && type !== "Document";
    const request = { id, url, type, method, isInFrame, askedBy: askers.get(url), isInSource: inSource.has(url) };
    news.sent(request, context ?? undefined);
    news.end(url);
    // One that is not paused is answered from the page's own memory.
    if (!isBlocked || isInFrame || redirectCount > 0 || !HANDED_OVER.test(type)) return;
    const handover = {};
    handovers.set(id, handover).set(url, handover);
  });
  on("network.responseStarted", ({ request, response, timestamp }) =>
    news.answered(request.request, {
      ...{ status: response.status, contentType: mediaType(response.mimeType) },
      ...{ finalUrl: withoutFragment(response.url), answeredAt: timestamp },
      answerHeaders: Object.fromEntries(headerList(response.headers)),
    }),
  );
  on("network.responseCompleted", ({ request: { request: id }, response: { status, headers, bodySize } }) => {
    // The request goes on under the same id, unless the page would not have that.
    if (REDIRECTS.has(status) && header(headerList(headers), "location")) return news.end(id);
    const isPacked = header(headerList(headers), "content-encoding") !== undefined;
    onceArrived(id, async (seen) => {
      const size = seen || (isPacked ? undefined : (bodySize ?? 0));
      if (size !== undefined) sizes.set(id, size);
      // The page may not know the size of another origin's file.
      const isWanted = size === undefined && handovers.has(id);
      const bytes = isWanted ? await bodyOf(id).then(Buffer.byteLength, () => undefined) : size;
      news.update(id, () => ({ bytes }));
      news.finished(id);
    });
  });
  on("network.fetchError", ({ request: { request: id }, errorText }) =>
    onceArrived(id, () => {
      if (errorText === "NS_BINDING_ABORTED") return news.failed(id, { isCancelled: true });
      if (errorText !== "NS_ERROR_CORRUPTED_CONTENT") return news.failed(id, { error: errorText });
      // A file of the wrong type, which `refusedScripts` puts into words.
      news.update(id, () => ({ mayBeModule: true }));
      news.finished(id);
    }),
  );

  // Of a request against a policy the network shows nothing, and of an answer that the page may not read, a success.
  onAnnounced("refused", (address, type) => {
    const url = withoutFragment(address);
    const known = requests.all().findLast((request) => request.url === url);
    const id = known?.id ?? `refused ${url}`;
    if (!known) news.sent({ id, url, type }, own);
    news.failed(id, { error: known?.error ?? "the browser refused it" });
  });

  return { requests, news, sizes };
}
