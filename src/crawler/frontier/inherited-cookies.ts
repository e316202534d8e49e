// `/lang/de` sets a cookie and redirects to `/about`. That is how a browser shows it, but if a link leads to `/about`
// too, it is a page in its own right, and is captured again as a first visit.
import type { Visited } from "../storing/store.ts";
import type { Entry } from "./frontier.ts";

export interface InheritedCookies {
  /** Keeps the page back until its level ends, by when its links have mostly been seen. */
  hold(visited: Visited, chain: Entry): void;
  /** Passes on each held page, or in its place the first visit. One that a later link leads to is only stored anew. */
  settle(): Promise<void>;
}

interface Crawl {
  isLinked(url: string): boolean;
  visit(entries: Entry[], onPage: (visited: Visited, entry: Entry) => void): Promise<void>;
  take(visited: Visited, chain: Entry, isNew: boolean): void;
}

export function inheritedCookies({ isLinked, visit, take }: Crawl): InheritedCookies {
  const pages = new Map<string, { entry: Entry; held?: Visited }>();
  return {
    hold(held, chain) {
      const { url, referrer } = held.page;
      pages.set(url, { held, entry: { ...chain, url, referrer, again: url } });
    },
    async settle() {
      const linked = [...pages.values()].flatMap(({ entry }) => (isLinked(entry.url) ? entry : []));
      await visit(linked, (visited, entry) => {
        const own = pages.get(visited.page.url);
        pages.delete(visited.page.url);
        take(visited, entry, !own || own.held !== undefined);
      });
      for (const page of pages.values()) {
        if (page.held) take(page.held, page.entry, true);
        page.held = undefined;
      }
    },
  };
}
