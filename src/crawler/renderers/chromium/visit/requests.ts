import type { TabOperation } from "../tab-operation.ts";
import { isIcon, type LoggedRequest } from "./logged-request.ts";
import { ownAmong, repeatKey } from "./own-data.ts";
import type { Shortcuts } from "./shortcuts.ts";
import type { StoppedRequests } from "./stopped-requests.ts";

/** Nothing that a page does waits for these. */
const UNAWAITED = new Set(["Ping", "Prefetch", "Preflight", "CSPViolationReport", "Manifest"]);
/** The kinds that can put content on a page. */
const RESOURCES = new Set(["Script", "Stylesheet", "XHR", "Fetch"]);
/** An open stream never ends, so it has this long to deliver what the page first shows. */
const STREAM_GRACE = 2000;
const MEDIA_GRACE = 200;
const RECORDED = 1000;

/** What a page asks of the network. */
export interface Requests {
  /** Goes up whenever something begins or ends. */
  readonly changes: number;
  readonly busy: boolean;
  /** Resolves when nothing is pending, or after `milliseconds`. */
  quiet(milliseconds: number): Promise<void>;
  /** The page's own scripts and data that are on their way. */
  loading(): LoggedRequest[];
  /** The scripts and style sheets that are on their way, whoever's they are. Any may hold the parser. */
  blocking(): LoggedRequest[];
  all(): LoggedRequest[];
  withFrames(): LoggedRequest[];
  resources(): LoggedRequest[];
  failed(): LoggedRequest[];
}

export function watchRequests(
  operation: TabOperation,
  page: string,
  { stopped, shortcuts }: { stopped: StoppedRequests; shortcuts: Shortcuts },
): Requests {
  const log = new Map<string, LoggedRequest>();
  /** The frame of each pending request. A frame that is loading is pending too, under its own id. */
  const pending = new Map<string, string | undefined>();
  const answered = new Set<string>();
  let changes = 0;
  /** From the protocol's own clock to the calendar's, in seconds. */
  let clockOffset = 0;
  let onQuiet = (): void => {};

  function begin(id: string, frameId?: string): void {
    pending.set(id, frameId);
    changes++;
  }
  function isBusy(): boolean {
    for (const id of pending.keys()) if (!shortcuts.isSetAside(id)) return true;
    return false;
  }
  function changed(): void {
    changes++;
    if (!isBusy()) onQuiet();
  }
  const end = (id: string): void => void (pending.delete(id) && changed());
  shortcuts.onChange(changed);
  const endAfterGrace = (id: string): void =>
    void operation.pause(STREAM_GRACE).then(
      () => end(id),
      () => {},
    );
  const update = (id: string, news: Partial<LoggedRequest>): void => void Object.assign(log.get(id) ?? {}, news);

  operation.on("Network.requestWillBeSent", (sent) => {
    const { requestId: id, loaderId, frameId, type = "Other", initiator } = sent;
    const { url, method, headers, postData: body } = sent.request;
    clockOffset = sent.wallTime - sent.timestamp;
    // A worker's script has no loader, and its end is reported to the worker, not here.
    if (UNAWAITED.has(type) || !loaderId || (type === "Document" && frameId === operation.frameId)) return;
    if (isIcon(type, url)) return;
    // What a frame asks for is waited for, but is not the page's own.
    const isInFrame = frameId !== operation.frameId && type !== "Document";
    if (/^https?:/.test(url) && !log.has(id)) {
      const askedBy = [...new Set(initiator.stack?.callFrames.map((frame) => frame.url))];
      const request = {
        ...{ id, url, type, method, headers, body, askedBy, isInFrame },
        isInSource: initiator.type === "parser",
        mayBeModule: "Origin" in headers,
      };
      log.set(id, { ...request, isRepeat: answered.has(repeatKey(request)) });
    }
    begin(id, frameId);
  });
  operation.on(
    "Network.responseReceived",
    ({
      requestId: id,
      type,
      timestamp,
      response: { url, status, mimeType, headers: answerHeaders, fromDiskCache },
    }) => {
      // A film may go on loading for as long as it plays.
      if (type === "Media")
        operation.pause(MEDIA_GRACE).then(
          () => end(id),
          () => {},
        );
      update(id, { status, contentType: mimeType, finalUrl: url, answeredAt: (timestamp + clockOffset) * 1000 });
      update(id, { answerHeaders, ...(fromDiskCache && { isCached: true }) });
      if (/^(?:text\/event-stream|multipart\/x-mixed-replace)$/.test(mimeType)) endAfterGrace(id);
    },
  );
  operation.on("Network.requestServedFromCache", ({ requestId: id }) => update(id, { isCached: true }));
  operation.on("Network.dataReceived", ({ requestId: id, dataLength }) =>
    update(id, { bytes: (log.get(id)?.bytes ?? 0) + dataLength }),
  );
  operation.on("Network.loadingFinished", ({ requestId: id }) => {
    update(id, { finished: true });
    const request = log.get(id);
    if (request && !request.isInFrame && (request.status ?? 0) < 400) answered.add(repeatKey(request));
    end(id);
  });
  operation.on("Network.loadingFailed", ({ requestId: id, canceled, errorText, blockedReason }) => {
    update(id, canceled ? { isCancelled: true } : { error: errorText || `blocked: ${blockedReason}` });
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

  const withFrames = (): LoggedRequest[] =>
    [...log.values()].map((request) => ({ ...request, isStopped: stopped.has(request.id) }));
  const all = (): LoggedRequest[] => withFrames().filter(({ isInFrame }) => !isInFrame);
  function logged(wanted: (request: LoggedRequest) => boolean): LoggedRequest[] {
    const sent = all().filter((request) => !request.isStopped && wanted(request));
    // One address may give many answers, as GraphQL's does. The largest speaks for it, or else the last.
    const byUrl = new Map<string, LoggedRequest>();
    for (const request of sent)
      if ((request.bytes ?? 0) >= (byUrl.get(request.url)?.bytes ?? 0)) byUrl.set(request.url, request);
    return [...byUrl.values()].slice(0, RECORDED);
  }
  const onTheirWay = (): LoggedRequest[] => logged(({ id }) => pending.has(id));
  return {
    get changes() {
      return changes;
    },
    get busy() {
      return isBusy();
    },
    async quiet(milliseconds) {
      if (!isBusy()) return;
      const quiet = new Promise<void>((resolve) => {
        onQuiet = resolve;
      });
      await Promise.race([quiet, operation.pause(milliseconds)]);
    },
    loading: () =>
      pending.size > 0
        ? ownAmong(
            onTheirWay().filter(({ id }) => !shortcuts.isSetAside(id)),
            all(),
            page,
          )
        : [],
    blocking: () => onTheirWay().filter(({ type }) => type === "Script" || type === "Stylesheet"),
    all,
    withFrames,
    resources: () => logged(({ type }) => RESOURCES.has(type)),
    failed: () => logged(({ error, status = 0 }) => error !== undefined || status >= 400),
  };
}
