import { redirectGuard } from "../policy/redirects.ts";
import type { Capture } from "../renderers/renderer.ts";
import type { Arrival } from "../storing/shortest-way.ts";
import type { Store, Visited } from "../storing/store.ts";
import type { Entry } from "./frontier.ts";
import { answerOf, endsWithInheritedCookies, type Hop, requestsOf, targetOf, type Via } from "./hop.ts";
import { knownHops } from "./known-hops.ts";
import { type WalkOptions, walkChain } from "./walk-chain.ts";

interface ChainOptions extends Omit<WalkOptions, "known" | "stored"> {
  store: Store;
  refresh: boolean;
  isInSitemap(url: string): boolean;
  /** Has a look at where a chain has ended. If it returns true, that is no page, and nothing is stored. */
  takesOver?(entry: Entry, capture: Capture): Promise<boolean>;
}

/** Visits a claimed entry and where its redirects lead, at no cost in clicks. `onPage` hears of each page once. */
export function chainFollower(
  options: ChainOptions,
): (start: Entry, onPage: (visited: Visited, hasInheritedCookies?: boolean) => void) => Promise<void> {
  const { store, refresh, isInSitemap, liesOutside, admits, takesOver } = options;
  const redirects = redirectGuard();
  const arrivalOf = ({ url, depth, referrer, listed }: Entry): Arrival => ({
    listed,
    url,
    depth,
    referrer,
    inSitemap: isInSitemap(url),
  });
  const walking: WalkOptions = {
    ...options,
    known: knownHops(),
    stored: (entry) => (refresh || entry.again === entry.url ? undefined : store.reuse(arrivalOf(entry))),
  };

  /** `passed` are the hops after it that the chain does not store. Where their records would mislead, it leads past them. */
  function recorded(hop: Hop, capture: Capture, passed: Hop[]): Capture & { via?: Via } {
    const last = passed.at(-1);
    const end = last && targetOf(last);
    const comesBack =
      end && !liesOutside({ ...hop.entry, url: end }) && !(last.role === "foreign" && end === hop.entry.url);
    const skipped = comesBack && passed.some((other) => targetOf(other) !== other.recordedTarget) ? passed : [];
    const [first] = passed;
    // Now that it has kept the visitor, it is a redirect out of scope like any other.
    if (first && liesOutside(first.entry) && skipped.length === 0) admits(first.entry);
    const via = [...hop.via, ...skipped.flatMap(requestsOf)];
    return {
      ...capture,
      redirectsTo: skipped.length > 0 ? end : (targetOf(hop) ?? capture.redirectsTo),
      redirectKind: skipped.some((other) => answerOf(other).redirectKind === "js") ? "js" : capture.redirectKind,
      via: via.length > 0 ? via : undefined,
    };
  }

  return async (start, onPage) => {
    const hops = await walkChain(start, walking);
    const last = hops.at(-1);
    if (last?.capture && last.role === "own" && (await takesOver?.(last.entry, last.capture))) return;

    let { referrer } = start;
    for (const [place, hop] of hops.entries()) {
      const { entry, role, stored } = hop;
      if (stored) {
        redirects.note(entry.url, stored.page.redirectsTo);
        onPage(stored);
      } else if (hop.capture && role === "own") {
        const next = hops.findIndex((other, at) => at > place && other.role === "own");
        const capture = recorded(hop, hop.capture, hops.slice(place + 1, next < 0 ? undefined : next));
        if (capture.redirectsTo) capture.error ??= redirects.fault(entry.url, capture.redirectsTo, place);
        // Noted at once, before another chain can ask.
        redirects.note(entry.url, capture.redirectsTo);
        const visited = await store.save(arrivalOf({ ...entry, referrer }), capture);
        onPage(visited, hop === last && endsWithInheritedCookies(hops));
      }
      if (role !== "foreign") referrer = entry.url;
    }
  };
}
