import type { Metadata } from "../../../../cache/metadata.ts";
import type { PageAsks, RequestFilter, StopReason } from "../../request-filter.ts";
import { PIXEL } from "../../shortcuts/stand-in.ts";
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
  counts(inPage: number): Metadata["stopped"];
}

const ADDRESSES_RECORDED = 100;
/** What each kind of request takes for a success, in base64. Any other gets JSON. */
const SUCCESSES: Record<string, [type: string, body: string]> = {
  Image: ["image/gif", PIXEL.toString("base64")],
  Script: ["text/javascript", ""],
  Document: ["text/html", ""],
};

export function stoppedRequests({ post }: TabOperation, filter: RequestFilter): StoppedRequests {
  const ids = new Set<string>();
  const counts = new Map<string, { reason: StopReason; url?: string; count: number }>();

  function count(reason: StopReason, address: string | undefined): void {
    const url = counts.size < ADDRESSES_RECORDED || counts.has(`${reason} ${address}`) ? address : undefined;
    const key = url ? `${reason} ${url}` : reason;
    counts.set(key, { reason, url, count: (counts.get(key)?.count ?? 0) + 1 });
  }

  return {
    has: (id) => ids.has(id),
    stops(paused) {
      const reason = filter.reasonToStop(paused.request);
      if (!reason) return false;
      ids.add(paused.networkId ?? paused.requestId);
      count(reason, reason === "prefetch" ? undefined : paused.request.url.split(/[?;]/, 1)[0]);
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
    counts(inPage) {
      const all = new Map(counts);
      const prefetches = inPage + (counts.get("prefetch")?.count ?? 0);
      if (prefetches > 0) all.set("prefetch", { reason: "prefetch", count: prefetches });
      return all.size > 0 ? [...all.values()] : undefined;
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
