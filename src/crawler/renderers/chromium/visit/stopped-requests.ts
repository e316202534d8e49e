import type { Metadata } from "../../../../cache/metadata.ts";
import type { PageAsks, RequestFilter, StopReason } from "../../request-filter.ts";
import type { TabOperation } from "../tab-operation.ts";

interface PausedRequest {
  requestId: string;
  networkId?: string;
  resourceType: string;
  request: PageAsks;
}

interface Success {
  responseCode: number;
  responseHeaders: { name: string; value: string }[];
  body: string;
}

/** The requests of one visit that the browser answered itself. */
export interface StoppedRequests {
  /** Answers the request, if it is one to stop. */
  stops(paused: PausedRequest): boolean;
  /** By its id in the network's reports. */
  has(id: string): boolean;
  /** `inPage` is the number of prefetches that never got as far as a request. */
  counts(inPage?: number): Metadata["stopped"];
}

const ADDRESSES_RECORDED = 100;
const PIXEL = "R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==";
/** What each kind of request takes for a success, in base64. Any other gets JSON. */
const SUCCESSES: Record<string, [type: string, body: string]> = {
  Image: ["image/gif", PIXEL],
  Script: ["text/javascript", ""],
  Document: ["text/html", ""],
};

export function stoppedRequests({ post }: TabOperation, filter: RequestFilter): StoppedRequests {
  const ids = new Set<string>();
  const counts = new Map<string, { reason: StopReason; url?: string; count: number }>();

  function count(reason: StopReason, address: string | undefined, more: number): void {
    const url = counts.size < ADDRESSES_RECORDED || counts.has(`${reason} ${address}`) ? address : undefined;
    const key = `${reason} ${url}`;
    counts.set(key, { reason, url, count: (counts.get(key)?.count ?? 0) + more });
  }

  return {
    has: (id) => ids.has(id),
    stops(paused) {
      const reason = filter.reasonToStop(paused.request);
      if (!reason) return false;
      ids.add(paused.networkId ?? paused.requestId);
      count(reason, reason === "prefetch" ? undefined : paused.request.url.split(/[?;]/, 1)[0], 1);
      const { requestId } = paused;
      const errorReason = failureFor(paused, reason);
      if (errorReason) post("Fetch.failRequest", { requestId, errorReason });
      else
        post("Fetch.fulfillRequest", {
          requestId,
          ...(reason === "tracking" ? successFor(paused) : { responseCode: 204 }),
        });
      return true;
    },
    counts(inPage = 0) {
      if (inPage > 0) count("prefetch", undefined, inPage);
      return counts.size > 0 ? [...counts.values()] : undefined;
    },
  };
}

/** Other loaders wait for a prefetch to load, but once Gatsby's has, it asks for the same data outright. */
function failureFor({ request }: PausedRequest, reason: StopReason): "BlockedByClient" | "Aborted" | undefined {
  if (reason === "blocked") return "BlockedByClient";
  return reason === "prefetch" && /\.json(?:\?|$)/.test(request.url) ? "Aborted" : undefined;
}

function successFor({ resourceType, request: { headers } }: PausedRequest): Success {
  const [type, body] = SUCCESSES[resourceType] ?? ["application/json", btoa("{}")];
  const responseHeaders = Object.entries({
    "Content-Type": type,
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "cross-origin",
    "Access-Control-Allow-Origin": headers.Origin ?? "*",
    "Access-Control-Allow-Credentials": "true",
    "Access-Control-Allow-Headers": headers["Access-Control-Request-Headers"] ?? "*",
  }).map(([name, value]) => ({ name, value }));
  return { responseCode: 200, responseHeaders, body };
}
