import { comparable } from "../../cache/url.ts";

/** How a URL answered the chain that has it. */
export interface KnownHop {
  /** Undefined unless it redirects. */
  target: string | undefined;
  /** Cookies came with the request or the answer, so another chain may be sent elsewhere. */
  hadCookies: boolean;
}

/** Lets a chain ask about a URL that another has claimed, without a second request for it. */
export interface KnownHops {
  learn(url: string, answer: KnownHop | Promise<KnownHop>): void;
  /** Waits for a request that is under way, and never for a whole chain, which might be waiting in turn. Undefined if none was begun. */
  of(url: string): Promise<KnownHop | undefined>;
}

/** One for all, since a crawl may have a million. */
const LEADS_NOWHERE: KnownHop = { target: undefined, hadCookies: false };

export function knownHops(): KnownHops {
  const known = new Map<string, KnownHop | Promise<KnownHop>>();
  return {
    learn(url, answer) {
      const key = comparable(url);
      const learning = Promise.resolve(answer)
        .catch(() => LEADS_NOWHERE)
        .then((hop) => {
          if (known.get(key) === learning) known.set(key, hop.target ? hop : LEADS_NOWHERE);
          return hop;
        });
      known.set(key, learning);
    },
    of: async (url) => known.get(comparable(url)),
  };
}
