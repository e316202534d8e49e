// The body is taken from the browser as a stream and then handed back. That gives its exact bytes, a bound on its
// size, and what there is of it if it never ends.
import { header } from "../../../../cache/headers.ts";
import { LIMITS } from "../../../../limits.ts";
import { badEncoding, cutShort, isShown, REDIRECTS, redirectTarget, WITHOUT_BODY } from "../../answer.ts";
import { networkFault, TIME_IS_UP } from "../../faults.ts";
import type { Capture, VisitRequest } from "../../renderer.ts";
import type { TabOperation } from "../tab-operation.ts";
import { bytesIn, fulfilment, headersOf, type PausedResponse } from "./paused-request.ts";
import { bytesOf, textOf, watchHeaders } from "./response-headers.ts";

const EMPTY_WHEN_PACKED = 26;

/** Makes the one request, and fills in `capture`. If a web page came, returns the function that shows it in the tab. */
export async function fetchDocument(
  operation: TabOperation,
  request: VisitRequest & { deadline: number },
  answered: Promise<PausedResponse>,
  capture: Capture,
): Promise<(() => Promise<void>) | undefined> {
  const asSent = watchHeaders(operation);
  const navigation = operation
    .send("Page.navigate", {
      url: request.url,
      referrer: request.referrer,
      referrerPolicy: "strictOriginWhenCrossOrigin",
    })
    .then(({ errorText }) => errorText);
  const response = await Promise.race([answered, navigation]);
  if (typeof response !== "object") throw networkFault(response ?? "no request was made", request.url);
  request.onAnswer?.();
  capture.status = response.responseStatusCode ?? null;
  const raw = await asSent(response);
  capture.headers = raw.map(([name, value]) => [name, textOf(value)]);

  const { requestId, responseStatusCode: status = 0 } = response;
  if (status === 407) throw networkFault("PROXY_AUTHENTICATION_REQUIRED", request.url);
  const location = REDIRECTS.has(status) ? header(raw, "location") : undefined;
  if (location) {
    capture.redirectsTo = redirectTarget(bytesOf(location), request.url);
    capture.redirectKind = "http";
  } else if (!WITHOUT_BODY.has(status)) {
    const body = await readBody(
      operation,
      requestId,
      request.download ?? LIMITS.documentBytes,
      request.deadline,
      capture,
    );
    if (isShown(request, capture)) {
      return async () => {
        await handBack(operation, response, body);
        const errorText = await navigation;
        if (errorText) throw networkFault(errorText, request.url);
      };
    }
  }
  await operation.send("Fetch.failRequest", { requestId, errorReason: "Aborted" });
  await navigation;
  return undefined;
}

async function readBody(
  { send, post, pause }: TabOperation,
  requestId: string,
  limit: number,
  deadline: number,
  capture: Capture,
): Promise<Buffer> {
  const { stream: handle } = await send("Fetch.takeResponseBodyAsStream", { requestId });
  const chunks: Buffer[] = [];
  let size = 0;
  let state = "reading";
  // A read returns only when it is full or the body is over, so ending the request is the way to get at the rest.
  const endRequest = (): void => {
    if (state !== "reading") return;
    state = "late";
    post("Fetch.failRequest", { requestId, errorReason: "Aborted" });
  };
  pause(deadline - performance.now()).then(endRequest, () => {});
  try {
    for (let ended = false; !ended && size <= limit; ) {
      const { data, base64Encoded, eof } = await send("IO.read", { handle, size: 4 * 1024 * 1024 });
      const chunk = bytesIn(data, base64Encoded);
      chunks.push(chunk);
      size += chunk.length;
      ended = eof;
    }
  } finally {
    capture.body = Buffer.concat(chunks, Math.min(size, limit));
  }
  if (state === "late") throw TIME_IS_UP;
  state = "read";
  await send("IO.close", { handle });
  if (size > limit) capture.truncated = true;

  const encoding = header(capture.headers, "content-encoding");
  const promised = Number(header(capture.headers, "content-length"));
  if (encoding && size === 0 && promised > EMPTY_WHEN_PACKED) throw badEncoding(encoding);
  if (!encoding && size < promised && !capture.truncated) throw cutShort(size, promised);
  return capture.body;
}

async function handBack({ send }: TabOperation, response: PausedResponse, body: Buffer): Promise<void> {
  const { requestId, responseStatusCode: status = 200 } = response;
  const headers = headersOf(response);
  if (!headers.some(([name, value]) => /^content-type$/i.test(name) && /html/i.test(value)))
    headers.push(["Content-Type", "text/html"]);
  // For an error without a body, the browser would show a page of its own.
  await send(
    "Fetch.fulfillRequest",
    fulfilment(requestId, { status: body.length === 0 ? 200 : status, headers, body }),
  );
}
