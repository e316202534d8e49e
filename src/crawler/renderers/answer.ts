// What an HTTP answer means, whichever client has received it.
import { isHtmlBody } from "../../cache/body-type.ts";
import { header } from "../../cache/headers.ts";
import { webAddress } from "../../cache/url.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { PageFault } from "./faults.ts";
import type { Capture, VisitRequest } from "./renderer.ts";

/** How long a page gets to change or leave, on its own clock and from `load`. */
export const PATIENCE = 5000;
/** The `Accept` header of a browser that opens a page. */
export const PAGE_TYPES = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
export const REDIRECTS = new Set([301, 302, 303, 307, 308]);
export const WITHOUT_BODY = new Set([204, 205, 304]);

export const saysBusy = ({ status }: Partial<Pick<Capture, "status">>): boolean => status === 429 || status === 503;

/** Where a `Location` header with these bytes leads. */
export function redirectTarget(bytes: Buffer, from: string): string {
  const location = bytes
    .toString("latin1")
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  // A redirect without a fragment keeps the one it came with.
  const href = location.includes("#") ? location : location + new URL(from).hash;
  const target = webAddress(href, from) ?? URL.parse(location)?.href;
  if (!target)
    throw new PageFault("bad-redirect", `The page redirects to "${location.slice(0, 200)}", which is not a URL.`);
  return target;
}

/** Whether a browser would show the body as a web page. One that is past the limit is a fault. */
export function isShown({ download }: VisitRequest, { headers, body, truncated }: Capture): boolean {
  if (download || !body || !isHtmlBody(headers, body)) return false;
  if (truncated)
    throw new PageFault("too-large", `The document is larger than the limit of ${inMebibytes(LIMITS.documentBytes)}.`);
  return !/^\s*attachment/i.test(header(headers, "content-disposition") ?? "");
}

export const cutShort = (size: number, promised: number): PageFault =>
  new PageFault(
    "connection-reset",
    `The server closed the connection after ${size}${promised ? ` of ${promised}` : ""} bytes.`,
  );

export const badEncoding = (encoding: string): PageFault =>
  new PageFault("bad-encoding", `The body is not the ${encoding} that its header says.`);

/** For a visit that ran out of time, by how far it had come. */
export function timedOut({ status, timings }: Capture, timeout: number): NonNullable<Capture["error"]> {
  const what =
    status === null
      ? "The server did not answer"
      : timings?.response === undefined
        ? "The body did not end"
        : "The page did not finish loading, or its scripts did not yield,";
  return { code: "timeout", message: `${what} within ${timeout} s. If the site is merely slow, raise --timeout.` };
}

/** What `--assets` keeps, by the kind of its request and its type. */
export const isAsset = (kind: string, contentType: string): boolean =>
  /^(?:script|stylesheet)$/i.test(kind) || /json|javascript|css/.test(contentType);
