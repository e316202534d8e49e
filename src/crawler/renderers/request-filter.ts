// Which of a page's requests never leave the browser.
import { wildcards } from "../../cache/parameters.ts";
import { openingOf } from "../input/opening.ts";
import { matcher } from "../input/patterns.ts";
import type { Options } from "../options.ts";
import { COLLECTORS, PROTOCOLS } from "./trackers.ts";

export type StopReason = "tracking" | "prefetch" | "blocked";

export interface PageAsks {
  url: string;
  headers: Record<string, string>;
  /** The body, in pieces of base64. */
  postDataEntries?: { bytes?: string }[];
}

export interface RequestFilter {
  /** Besides data requests, only a URL with one of these parts can be stopped. `*` stands for anything. */
  marks: string[];
  reasonToStop(request: PageAsks): StopReason | undefined;
}

/** A hit names itself early, and a large upload is not worth searching. */
const BODY_READ = 8000;
const ADDRESSES = Object.values(COLLECTORS).flatMap((addresses) => addresses.split(" "));

function sourceOf(address: string): string {
  const [host = "", path = ""] = address.split(/\/(.*)/);
  // `google.*` is Google under any country's ending, and `*` in a path does not reach into the query.
  const hosts = wildcards(host).replace(/\.\*$/, "(?:com?\\.)?[a-z]{2,3}");
  return `${hosts}/${wildcards(path).replaceAll(".*", "[^?]*")}`;
}
const COLLECTOR = new RegExp(`^(?:[^/]*\\.)?(?:${ADDRESSES.map(sourceOf).join("|")})`);

export function isTrackingHit({ url, postDataEntries = [] }: PageAsks): boolean {
  const { hostname, pathname, search } = new URL(url);
  const body = Buffer.concat(
    postDataEntries.map(({ bytes = "" }) => Buffer.from(bytes.slice(0, 2 * BODY_READ), "base64")),
  );
  const hit = `${pathname}${search}\n${openingOf(body, BODY_READ)}`;
  return (
    COLLECTOR.test(hostname + pathname + search) ||
    Object.values(PROTOCOLS).some(({ signs }) => signs.every((sign) => sign.test(hit)))
  );
}

/** The browser says so itself of a `<link rel="prefetch">`. What routers fetch is stopped within the page. */
const isPrefetch = ({ headers }: PageAsks): boolean => /prefetch/.test(headers["Sec-Purpose"] ?? "");

export function requestFilter({ allowTracking, block }: Pick<Options, "allowTracking" | "block">): RequestFilter {
  const isBlocked = matcher(block, "--block");
  const ofTrackers = [...ADDRESSES, ...Object.values(PROTOCOLS).flatMap(({ marks = [] }) => marks)];
  return {
    marks: block.length > 0 ? ["*"] : allowTracking ? [] : ofTrackers,
    reasonToStop(request) {
      if (isPrefetch(request)) return "prefetch";
      if (!allowTracking && isTrackingHit(request)) return "tracking";
      return isBlocked(request.url) ? "blocked" : undefined;
    },
  };
}
