import type { PageRequest } from "../../../../cache/metadata.ts";
import type { TabOperation } from "../tab-operation.ts";

/** Nothing that a page does waits for these. */
const UNAWAITED = new Set(["Ping", "Prefetch", "Preflight", "CSPViolationReport", "Manifest"]);
/** The kinds that can put content on a page. */
const RESOURCES = new Set(["Script", "Stylesheet", "XHR", "Fetch"]);
/** An open stream never ends, so it has this long to deliver what the page first shows. */
const STREAM_GRACE = 2000;
const MEDIA_GRACE = 200;
const RECORDED = 1000;

export interface LoggedRequest extends PageRequest {
  id: string;
  contentType?: string;
  finished?: boolean;
}

/** What a page asks of the network. */
export interface Requests {
  /** Goes up whenever something begins or ends. */
  readonly changes: number;
  readonly busy: boolean;
  /** Resolves when nothing is pending, or after `milliseconds`. */
  quiet(milliseconds: number): Promise<void>;
  resources(): LoggedRequest[];
  failed(): LoggedRequest[];
}

export function watchRequests(operation: TabOperation): Requests {
  const log = new Map<string, LoggedRequest>();
  /** The frame of each pending request. A frame that is loading is pending too, under its own id. */
  const pending = new Map<string, string | undefined>();
  let changes = 0;
  let onQuiet = (): void => {};

  function begin(id: string, frameId?: string): void {
    pending.set(id, frameId);
    changes++;
  }
  function end(id: string): void {
    if (!pending.delete(id)) return;
    changes++;
    if (pending.size === 0) onQuiet();
  }
  const endAfterGrace = (id: string): void =>
    void operation.pause(STREAM_GRACE).then(
      () => end(id),
      () => {},
    );
  const update = (id: string, news: Partial<LoggedRequest>): void => void Object.assign(log.get(id) ?? {}, news);

  operation.on(
    "Network.requestWillBeSent",
    ({ requestId: id, loaderId, frameId, type = "Other", request: { url } }) => {
      // A worker's script has no loader, and its end is reported to the worker, not here.
      if (UNAWAITED.has(type) || !loaderId || (type === "Document" && frameId === operation.frameId)) return;
      // The browser's own request for an icon is not the page's.
      if (type === "Other" && /favicon|\.ico(?:\?|$)/.test(url)) return;
      // What a frame asks for is waited for, but is not the page's own.
      const isOwn = frameId === operation.frameId || type === "Document";
      if (isOwn && /^https?:/.test(url) && !log.has(id)) log.set(id, { id, url, type });
      begin(id, frameId);
    },
  );
  operation.on("Network.responseReceived", ({ requestId: id, type, response: { status, mimeType } }) => {
    // A film may go on loading for as long as it plays.
    if (type === "Media")
      operation.pause(MEDIA_GRACE).then(
        () => end(id),
        () => {},
      );
    update(id, { status, contentType: mimeType });
    if (/^(?:text\/event-stream|multipart\/x-mixed-replace)$/.test(mimeType)) endAfterGrace(id);
  });
  operation.on("Network.loadingFinished", ({ requestId: id }) => {
    update(id, { finished: true });
    end(id);
  });
  operation.on("Network.loadingFailed", ({ requestId: id, canceled, errorText, blockedReason }) => {
    if (!canceled) update(id, { error: errorText || `blocked: ${blockedReason}` });
    end(id);
  });
  operation.on("Network.webSocketCreated", ({ requestId: id }) => {
    begin(id);
    endAfterGrace(id);
  });
  operation.on("Network.webSocketClosed", ({ requestId: id }) => end(id));

  operation.on("Page.frameStartedLoading", ({ frameId }) => frameId !== operation.frameId && begin(frameId, frameId));
  operation.on("Page.frameStoppedLoading", ({ frameId }) => end(frameId));
  // A frame that is removed, or moves to a process of its own, reports no more.
  operation.on("Page.frameDetached", ({ frameId }) => {
    for (const [id, frame] of pending) if (frame === frameId) end(id);
  });

  const logged = (wanted: (request: LoggedRequest) => boolean): LoggedRequest[] =>
    [...new Map([...log.values()].filter(wanted).map((request) => [request.url, request])).values()].slice(0, RECORDED);
  return {
    get changes() {
      return changes;
    },
    get busy() {
      return pending.size > 0;
    },
    async quiet(milliseconds) {
      if (pending.size === 0) return;
      const quiet = new Promise<void>((resolve) => {
        onQuiet = resolve;
      });
      await Promise.race([quiet, operation.pause(milliseconds)]);
    },
    resources: () => logged(({ type }) => RESOURCES.has(type)),
    failed: () => logged(({ error, status = 0 }) => error !== undefined || status >= 400),
  };
}
