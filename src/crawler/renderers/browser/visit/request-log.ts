import type { Operation } from "../operation.ts";
import type { LoggedRequest } from "./logged-request.ts";
import { ownAmong, repeatKey } from "./own-data.ts";
import type { SetAside } from "./set-aside.ts";
import type { StoppedRequests } from "./stopped-requests.ts";

/** Nothing that a page does waits for these. */
const UNAWAITED = new Set(["Ping", "Prefetch", "Preflight", "CSPViolationReport", "Manifest"]);
/** The kinds that can put content on a page. */
const RESOURCES = new Set(["Script", "Stylesheet", "XHR", "Fetch"]);
/** An open stream never ends, so it has this long to deliver what the page first shows. */
const STREAM_GRACE = 2000;
const STREAM = /^(?:text\/event-stream|multipart\/x-mixed-replace)$/;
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

/** What a browser's protocol reports of the network. */
export interface RequestNews {
  sent(request: LoggedRequest, frame: string | undefined): void;
  answered(id: string, answer: Partial<LoggedRequest>): void;
  update(id: string, change: (request: LoggedRequest) => Partial<LoggedRequest>): void;
  finished(id: string): void;
  failed(id: string, how: Pick<LoggedRequest, "error" | "isCancelled">): void;
  /** For what is waited for and not recorded. A frame that is loading goes by its own id. */
  begin(id: string, frame?: string): void;
  end(id: string): void;
  socketOpened(id: string): void;
  frameGone(frame: string): void;
}

export function requestLog(
  operation: Operation,
  page: string,
  { stopped, shortcuts }: { stopped: StoppedRequests; shortcuts: SetAside },
): { requests: Requests; news: RequestNews } {
  const log = new Map<string, LoggedRequest>();
  /** The frame of each pending request. */
  const pending = new Map<string, string | undefined>();
  const answered = new Set<string>();
  let changes = 0;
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
  const endAfter = (grace: number, id: string): void => operation.after(grace, () => end(id));
  function update(id: string, change: (request: LoggedRequest) => Partial<LoggedRequest>): void {
    const request = log.get(id);
    if (request) Object.assign(request, change(request));
  }

  const news: RequestNews = {
    begin,
    end,
    update,
    sent(request, frame) {
      const { id, url, type } = request;
      if (UNAWAITED.has(type)) return;
      if (/^https?:/.test(url) && !log.has(id)) log.set(id, { ...request, isRepeat: answered.has(repeatKey(request)) });
      begin(id, frame);
    },
    answered(id, answer) {
      update(id, () => answer);
      // A film may go on loading for as long as it plays.
      if (log.get(id)?.type === "Media") endAfter(MEDIA_GRACE, id);
      if (STREAM.test(answer.contentType ?? "")) endAfter(STREAM_GRACE, id);
    },
    finished(id) {
      update(id, () => ({ finished: true }));
      const request = log.get(id);
      if (request && !request.isInFrame && (request.status ?? 0) < 400) answered.add(repeatKey(request));
      end(id);
    },
    failed(id, how) {
      update(id, () => how);
      end(id);
    },
    socketOpened(id) {
      begin(id);
      endAfter(STREAM_GRACE, id);
    },
    frameGone(gone) {
      for (const [id, frame] of pending) if (frame === gone) end(id);
    },
  };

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
  const requests: Requests = {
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
  return { requests, news };
}
