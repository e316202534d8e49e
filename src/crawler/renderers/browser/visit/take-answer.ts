// The body is taken from the browser as a stream and then handed back. That gives its exact bytes, a bound on its
// size, and what there is of it if it never ends.
import { type HeaderList, header } from "../../../../cache/headers.ts";
import { LIMITS } from "../../../../limits.ts";
import { badEncoding, cutShort, isShown, REDIRECTS, redirectTarget, WITHOUT_BODY } from "../../answer.ts";
import { networkFault, TIME_IS_UP } from "../../faults.ts";
import type { Visit } from "../../renderer.ts";
import type { Operation } from "../operation.ts";

export interface BodyStream {
  /** Returns only when it has so many bytes or the body is over. */
  read(size: number): Promise<{ bytes: Buffer; isLast: boolean }>;
  /** Ends the request, which is the way to get at the rest. */
  abort(): void;
}

/** A response whose body has not been read. Its status and headers are in the capture. */
interface Arrived {
  /** The bytes of that header. */
  location: Buffer | undefined;
  open(): Promise<BodyStream>;
}

/** What we give the browser in a server's place. */
export interface Answer {
  status: number;
  headers: HeaderList;
  body?: Buffer;
}

const EMPTY_WHEN_PACKED = 26;
const PIECE = 4 * 1024 * 1024;
/** These describe the bytes on their way, which an answer of ours does not have. */
const OF_TRANSPORT = /^(?:content-(?:encoding|length|range)|transfer-encoding)$/i;

export const withoutTransport = (headers: HeaderList): HeaderList =>
  headers.filter(([name]) => !OF_TRANSPORT.test(name));

/** Fills in the capture. True if a web page came. */
export async function takeAnswer(operation: Operation, visit: Visit, { location, open }: Arrived): Promise<boolean> {
  const { url, capture } = visit;
  const status = capture.status ?? 0;
  if (status === 407) throw networkFault("PROXY_AUTHENTICATION_REQUIRED", url);
  if (location?.length && REDIRECTS.has(status)) {
    capture.redirectsTo = redirectTarget(location, url);
    capture.redirectKind = "http";
  } else if (!WITHOUT_BODY.has(status)) await readBody(operation, await open(), visit);
  return isShown(visit, capture);
}

async function readBody({ after }: Operation, stream: BodyStream, visit: Visit): Promise<void> {
  const { capture, deadline, download: limit = LIMITS.documentBytes } = visit;
  const chunks: Buffer[] = [];
  let size = 0;
  let state = "reading";
  const endRequest = (): void => {
    if (state !== "reading") return;
    state = "late";
    stream.abort();
  };
  after(deadline - performance.now(), endRequest);
  try {
    for (let ended = false; !ended && size <= limit; ) {
      const { bytes, isLast } = await stream.read(PIECE);
      chunks.push(bytes);
      size += bytes.length;
      ended = isLast;
    }
  } finally {
    capture.body = Buffer.concat(chunks, Math.min(size, limit));
  }
  if (state === "late") throw TIME_IS_UP;
  state = "read";
  if (size > limit) capture.truncated = true;

  const encoding = header(capture.headers, "content-encoding");
  const promised = Number(header(capture.headers, "content-length"));
  if (encoding && size === 0 && promised > EMPTY_WHEN_PACKED) throw badEncoding(encoding);
  if (!encoding && size < promised && !capture.truncated) throw cutShort(size, promised);
}

/** The page as it is handed back, with those of its `headers` that the browser is to see. */
export function pageAnswer({ capture: { status, body } }: Visit, headers: HeaderList): Answer {
  const isTyped = headers.some(([name, value]) => /^content-type$/i.test(name) && /html/i.test(value));
  return {
    // For an error without a body, the browser would show a page of its own.
    status: (body?.length && status) || 200,
    headers: isTyped ? headers : [...headers, ["Content-Type", "text/html"]],
    body,
  };
}
