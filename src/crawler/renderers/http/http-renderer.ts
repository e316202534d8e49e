import { isUtf8 } from "node:buffer";
import type { Dispatcher } from "undici";
import { type HeaderList, header, headerValues } from "../../../cache/headers.ts";
import { LIMITS } from "../../../limits.ts";
import type { CrawlSession } from "../../session/crawl-session.ts";
import { identityFor } from "../../session/user-agent.ts";
import { isShown, REDIRECTS, redirectTarget, timedOut, WITHOUT_BODY } from "../answer.ts";
import { networkFault, PageFault } from "../faults.ts";
import { refuseOversizedSource } from "../oversized-pages.ts";
import type { Capture, Renderer, VisitRequest } from "../renderer.ts";
import { readBody } from "./body.ts";
import { connectionFault, openConnections } from "./connections.ts";
import { cookiesSet } from "./cookies.ts";
import { refreshOf } from "./refresh.ts";
import { requestHeaders } from "./request-headers.ts";

/** Asks for each page as the browser would, and runs nothing of it. Its captures have no DOM. */
export function openHttpRenderer({ options, credentials }: CrawlSession): Renderer {
  const connections = openConnections(options, credentials.proxy);
  const identity = identityFor(options);

  async function receive(request: VisitRequest, capture: Capture, signal: AbortSignal): Promise<void> {
    const { origin, pathname, href } = new URL(request.url);
    const { statusCode: status, ...response } = await connections.request({
      origin,
      // `search` would drop a bare `?`.
      path: pathname + (/^[^#?]*(\?[^#]*)/.exec(href)?.[1] ?? ""),
      method: "GET",
      headers: requestHeaders(request, identity, credentials),
      responseHeaders: "raw",
      signal,
    });
    request.onAnswer?.();
    try {
      const raw = pairsOf(response.headers);
      const headers = raw.map(([name, value]): [string, string] => [name, textOf(value)]);
      const cookies = cookiesSet(headerValues(headers, "set-cookie"), request);
      Object.assign(capture, { status, headers, cookies });
      if (status === 407) throw networkFault("PROXY_AUTHENTICATION_REQUIRED", request.url);
      const location = REDIRECTS.has(status) ? header(raw, "location") : undefined;
      if (location) {
        capture.redirectsTo = redirectTarget(Buffer.from(location, "latin1"), request.url);
        capture.redirectKind = "http";
      } else if (!WITHOUT_BODY.has(status)) {
        await readBody(response.body, request.download ?? LIMITS.documentBytes, capture);
        if (!isShown(request, capture)) return;
        refuseOversizedSource(capture, request.url, options);
        Object.assign(capture, refreshOf(request.url, capture));
      }
    } finally {
      // What is left of a short body is read, so that the connection can be used again.
      response.body.on("error", () => {});
      void response.body.dump({ limit: 64 * 1024, signal }).catch(() => response.body.destroy());
    }
  }

  return {
    async visit(request) {
      const began = performance.now();
      const elapsed = (): number => Math.round(performance.now() - began);
      const timings: Record<string, number> = {};
      const capture: Capture = {
        status: null,
        headers: [],
        userAgent: request.userAgent ?? identity.userAgent,
        timings,
      };
      const timeIsUp = AbortSignal.timeout(Math.ceil(options.timeout * 1000));
      try {
        await receive(request, capture, AbortSignal.any([request.signal, timeIsUp]));
        timings.response = elapsed();
      } catch (error) {
        request.signal.throwIfAborted();
        const fault = error instanceof PageFault ? error : connectionFault(error, request.url, credentials.proxy);
        capture.error = timeIsUp.aborted
          ? timedOut(capture, options.timeout)
          : { code: fault.code, message: fault.message };
      }
      timings.total = elapsed();
      return capture;
    },
    close: () => connections.destroy(),
  };
}

/** Asked for raw, undici gives names and values in turn, with a character for each byte. Its types do not say so. */
function pairsOf(headers: Dispatcher.ResponseData["headers"]): HeaderList {
  const flat = headers as unknown as string[];
  return flat.flatMap((name, at): HeaderList => (at % 2 ? [] : [[name, flat[at + 1] ?? ""]]));
}

/** As UTF-8 where it is that. */
function textOf(value: string): string {
  const bytes = Buffer.from(value, "latin1");
  return isUtf8(bytes) ? bytes.toString() : value;
}
