import type { Metadata } from "../../../../cache/metadata.ts";
import type { PageAsks, RequestFilter, StopReason } from "../../request-filter.ts";
import { PIXEL } from "../../shortcuts/stand-in.ts";
import type { Answer } from "./take-answer.ts";

interface Asked extends PageAsks {
  id: string;
  /** As in a `LoggedRequest`. */
  type: string;
}

/** What a stopped request gets: an answer, or a failure that the page takes for a blocker's or for its own doing. */
export type Stop = Answer | "blocked" | "aborted";

/** The requests of one visit that the browser answered itself. */
export interface StoppedRequests {
  /** Undefined if the request may go out. */
  stopFor(request: Asked): Stop | undefined;
  /** By its id in the network's reports. */
  has(id: string): boolean;
  /** `inPage` is the number of prefetches that never got as far as a request. */
  counts(inPage: number): Metadata["stopped"];
}

const ADDRESSES_RECORDED = 100;
/** What each kind of request takes for a success. Any other gets JSON. */
const SUCCESSES: Record<string, [type: string, body: Buffer]> = {
  Image: ["image/gif", PIXEL],
  Script: ["text/javascript", Buffer.alloc(0)],
  Document: ["text/html", Buffer.alloc(0)],
};

export function stoppedRequests(filter: RequestFilter): StoppedRequests {
  const ids = new Set<string>();
  const counts = new Map<string, { reason: StopReason; url?: string; count: number }>();

  function count(reason: StopReason, address: string | undefined): void {
    const url = counts.size < ADDRESSES_RECORDED || counts.has(`${reason} ${address}`) ? address : undefined;
    const key = url ? `${reason} ${url}` : reason;
    counts.set(key, { reason, url, count: (counts.get(key)?.count ?? 0) + 1 });
  }

  return {
    has: (id) => ids.has(id),
    stopFor(request) {
      const reason = filter.reasonToStop(request);
      if (!reason) return undefined;
      ids.add(request.id);
      count(reason, reason === "prefetch" ? undefined : request.url.split(/[?;]/, 1)[0]);
      if (reason === "blocked") return reason;
      if (reason === "tracking") return successFor(request);
      // Other loaders wait for a prefetch to load, but once Gatsby's has, it asks for the same data outright.
      return /\.json(?:\?|$)/.test(request.url) ? "aborted" : { status: 204, headers: [] };
    },
    counts(inPage) {
      const all = new Map(counts);
      const prefetches = inPage + (counts.get("prefetch")?.count ?? 0);
      if (prefetches > 0) all.set("prefetch", { reason: "prefetch", count: prefetches });
      return all.size > 0 ? [...all.values()] : undefined;
    },
  };
}

function successFor({ type: kind, headers: asked }: Asked): Answer {
  const [type, body] = SUCCESSES[kind] ?? ["application/json", Buffer.from("{}")];
  const headers = Object.entries({
    "Content-Type": type,
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "cross-origin",
    "Access-Control-Allow-Origin": asked.Origin ?? "*",
    "Access-Control-Allow-Credentials": "true",
    "Access-Control-Allow-Headers": asked["Access-Control-Request-Headers"] ?? "*",
  });
  return { status: 200, headers, body };
}
