import { createHash } from "node:crypto";
import { comparable } from "../../cache/url.ts";
import type { Options } from "../options.ts";
import type { Skip, SkipReason } from "../policy/skip-reasons.ts";

/** A URL, and how the crawl came to it. */
export interface Entry {
  url: string;
  depth: number | null;
  referrer: string | null;
  /** Its place within its level. */
  rank: number;
  /** It shares the depth of a page that has it in a frame, or whose router moves to it. */
  isCompanion?: boolean;
  /** The way to it began at a URL from a list. */
  listed?: boolean;
  /** A URL that is fetched although it is stored. */
  again?: string;
}

/** A seed, and where it redirects to, may lie on any host. */
export const isSeed = ({ depth, isCompanion }: Pick<Entry, "depth" | "isCompanion">): boolean =>
  depth === 0 && !isCompanion;

/** What is known and not yet visited. Its order never depends on which page happened to load first. */
export interface Frontier {
  /** `position` is the link's place on its page. */
  offer(url: string, from: Entry, position: number): void;
  isOffered(url: string): boolean;
  /** All that was offered since the last call. */
  nextLevel(): Entry[];
  /** Puts entries in the crawl's order, and numbers them. */
  ranked(entries: Entry[]): Entry[];
  /** False if the URL has been claimed before. */
  claim(url: string): boolean;
  /** Gives up a claim on a URL that turned out to be no page. */
  release(url: string): void;
  isClaimed(url: string): boolean;
  leaveOut(entry: Entry, reason: SkipReason, detail?: string): void;
  /** How a URL that was left out had been reached. */
  leftOutAs(url: string): Entry | undefined;
  skips(): Skip[];
}

export function createFrontier({ order, seed }: Pick<Options, "order" | "seed">): Frontier {
  const claimed = new Set<string>();
  const leftOut = new Map<string, Entry & { skipped: SkipReason; detail?: string }>();
  const offers = new Map<string, Entry & { position: number }>();

  function ranked(entries: Entry[]): Entry[] {
    // By a digest, so that a URL's luck does not depend on which others there are.
    const luck = (url: string): number => createHash("sha256").update(`${seed} ${url}`).digest().readUIntBE(0, 6);
    const ordered =
      order === "random"
        ? entries.map((entry) => ({ ...entry, rank: luck(entry.url) })).sort((a, b) => a.rank - b.rank)
        : entries;
    return ordered.map(({ url, depth, referrer, listed }, rank) => ({ url, depth, referrer, listed, rank }));
  }

  return {
    ranked,
    offer(url, from, position) {
      const key = comparable(url);
      if (leftOut.has(key) || (offers.get(key)?.rank ?? Number.POSITIVE_INFINITY) <= from.rank) return;
      offers.set(key, {
        url,
        depth: from.depth === null ? null : from.depth + 1,
        referrer: from.url,
        listed: from.listed,
        rank: from.rank,
        position,
      });
    },
    isOffered: (url) => offers.has(comparable(url)),
    nextLevel() {
      const level = [...offers].filter(([key]) => !claimed.has(key)).map(([, entry]) => entry);
      offers.clear();
      return ranked(level.sort((a, b) => a.rank - b.rank || a.position - b.position));
    },
    claim(url) {
      const key = comparable(url);
      if (claimed.has(key)) return false;
      claimed.add(key);
      leftOut.delete(key);
      return true;
    },
    release: (url) => void claimed.delete(comparable(url)),
    isClaimed: (url) => claimed.has(comparable(url)),
    leaveOut(entry, skipped, detail) {
      if (!leftOut.has(comparable(entry.url))) leftOut.set(comparable(entry.url), { ...entry, skipped, detail });
    },
    leftOutAs: (url) => leftOut.get(comparable(url)),
    skips: () =>
      [...leftOut.values()].map(({ url, skipped, referrer, detail }) => ({
        url,
        skipped,
        referrer,
        ...(detail && { detail }),
      })),
  };
}
