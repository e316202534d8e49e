import { header } from "../../cache/headers.ts";
import type { Metadata } from "../../cache/metadata.ts";
import { pageUrl } from "../../cache/url.ts";
import type { Capture } from "../renderers/renderer.ts";
import type { Visited } from "../storing/store.ts";
import type { Entry } from "./frontier.ts";

/** Why a chain asks for a URL: as its `own` to store, or only to pass: `foreign` on a host out of scope, else `shared`. */
export type Role = "own" | "shared" | "foreign";

export type Via = NonNullable<Metadata["via"]>;

/** One URL of a chain, and what it answered. */
export interface Hop {
  entry: Entry;
  role: Role;
  /** Undefined where the stored page will do. */
  capture?: Capture;
  stored?: Visited;
  /** The round that the chain made before this URL gave this answer. */
  via: Via;
  /** For a shared hop: where its stored record leads, which may be another chain's way. */
  recordedTarget?: string;
  /** Its request had cookies from the chain. */
  hadCookies?: boolean;
}

export const isPermanent = (status: number | null): boolean => status === 301 || status === 308;

export const answerOf = ({
  capture,
  stored,
}: Hop): Pick<Capture, "status" | "redirectsTo" | "redirectKind" | "error"> => capture ?? (stored as Visited).page;

/** The page that the hop redirects to. */
export const targetOf = (hop: Hop): string | undefined => pageUrl(answerOf(hop).redirectsTo ?? "");

/** The requests that a hop stands for. */
export function requestsOf(hop: Hop): Via {
  const { status, redirectKind = refreshes(hop.capture) ? "meta" : "js" } = answerOf(hop);
  return [...hop.via, { url: hop.entry.url, status, by: redirectKind }];
}

/** Whether a page that reloads itself needs no script for it. */
const refreshes = ({ headers = [], body }: Partial<Capture> = {}): boolean =>
  header(headers, "refresh") !== undefined || /http-equiv=["']?refresh/i.test(body?.toString("latin1") ?? "");

/** Whether the chain ends on a page that it has brought cookies to, as a language switch or an add-to-cart link does. */
export function endsWithInheritedCookies(hops: Hop[]): boolean {
  const [last, ...before] = hops.toReversed();
  const isPage = last?.role === "own" && !answerOf(last).redirectsTo && last.via.length === 0;
  return isPage && !!last.hadCookies && before.some((hop) => !isPermanent(answerOf(hop).status));
}
