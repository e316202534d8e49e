import { headerValues } from "../../cache/headers.ts";
import { comparable, pageUrl } from "../../cache/url.ts";
import type { Fetcher } from "../policy/fetcher.ts";
import { redirectGuard } from "../policy/redirects.ts";
import type { Store, Visited } from "../storing/store.ts";
import type { Entry, Frontier } from "./frontier.ts";

interface ChainOptions {
  frontier: Frontier;
  fetcher: Fetcher;
  store: Store;
  refresh: boolean;
  isInSitemap(url: string): boolean;
  /** Whether the target of a redirect belongs in the crawl. */
  admits(entry: Entry): boolean;
}

/** Visits a claimed entry and where its redirects lead, at no cost in clicks. `onPage` hears of each page once. */
export function chainFollower({
  frontier,
  fetcher,
  store,
  refresh,
  isInSitemap,
  admits,
}: ChainOptions): (start: Entry, onPage: (visited: Visited) => void) => Promise<void> {
  const redirects = redirectGuard();

  return async (start, onPage) => {
    const chain = new Map<string, { entry: Entry; visited: Visited }>();
    // Some sites send a new visitor round once, to set a cookie. That circle is walked a second time.
    let cookie: "none" | "set" | "tried" = "none";
    let returning = false;

    async function visit(entry: Entry): Promise<Visited | undefined> {
      const arrival = { ...entry, inSitemap: isInSitemap(entry.url) };
      const stored = refresh || returning ? undefined : store.reuse(arrival);
      returning = false;
      if (stored) return stored;
      const capture = await fetcher.page(entry.url);
      if (typeof capture === "string") return void frontier.leaveOut(entry, capture);

      const { redirectsTo: target, headers } = capture;
      if (cookie === "none" && headerValues(headers, "set-cookie").length > 0) cookie = "set";
      returning = cookie === "set" && !!target && [...chain.keys(), comparable(entry.url)].includes(comparable(target));
      if (returning) cookie = "tried";
      else if (target) capture.error ??= redirects.fault(entry.url, target, chain.size);
      // Noted at once, before another chain can ask.
      redirects.note(entry.url, target);
      return store.save(arrival, capture);
    }

    try {
      for (let entry: Entry | undefined = start; entry; ) {
        const visited = await visit(entry);
        if (!visited) return;
        chain.set(comparable(entry.url), { entry, visited });
        const { url, redirectsTo, error } = visited.page;
        redirects.note(url, redirectsTo);
        const target = !error && redirectsTo && pageUrl(redirectsTo);
        if (!target) return;
        const next: Entry = { ...start, url: target, referrer: url };
        if (returning) entry = chain.get(comparable(target))?.entry;
        else entry = !frontier.isClaimed(target) && admits(next) && frontier.claim(target) ? next : undefined;
      }
    } finally {
      for (const { visited } of chain.values()) onPage(visited);
    }
  };
}
