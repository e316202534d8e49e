import type { Page } from "../../cache/page.ts";
import { parameterDropper } from "../../cache/parameters.ts";
import { comparable, domainOf } from "../../cache/url.ts";
import type { Options } from "../options.ts";
import type { Fetcher } from "../policy/fetcher.ts";
import { isLogout } from "../policy/logout.ts";
import type { CrawlScope } from "../policy/scope.ts";
import type { Skip } from "../policy/skip-reasons.ts";
import { trapGuard } from "../policy/traps.ts";
import type { Store, Visited } from "../storing/store.ts";
import { createFrontier, type Entry } from "./frontier.ts";
import { hostByHost } from "./host-by-host.ts";
import { chainFollower } from "./redirect-chain.ts";

export interface Progress {
  /** Pages that are finished. */
  done: number;
  /** Pages that are under way or next in line. More may be found. */
  waiting: number;
  /** The click depth that is being crawled; null among the pages that only a sitemap lists. */
  depth: number | null;
}

export interface BreadthFirstOptions {
  seeds: string[];
  /** The pages that sitemaps list. */
  listed: string[];
  options: Options;
  scope: CrawlScope;
  fetcher: Fetcher;
  store: Store;
  isSignedIn: boolean;
  signal: AbortSignal;
  /** Ends the pages that are under way, after a fault that ends the crawl. */
  stop(reason: unknown): void;
  onPage(page: Page, progress: Progress): void;
  warn(message: string): void;
}

/** Breadth first. A level ends before the next begins, which makes each depth the true shortest one. */
export async function crawlBreadthFirst({
  options,
  scope,
  signal,
  stop,
  onPage,
  warn,
  ...given
}: BreadthFirstOptions): Promise<Skip[]> {
  const frontier = createFrontier(options);
  const trapOf = trapGuard(options.trapLimit);
  const cleaned = parameterDropper(options.ignoreParam);
  const listed = new Map(given.listed.map(cleaned).map((url) => [comparable(url), url]));
  const isInSitemap = (url: string): boolean => listed.has(comparable(url));
  const logouts = new Set<string>();
  const follow = chainFollower({ ...given, frontier, refresh: options.refresh, isInSitemap, admits });
  const progress: Progress = { done: 0, waiting: 0, depth: 0 };
  let room = options.maxPages;

  function admits(entry: Entry): boolean {
    const { url, depth } = entry;
    const endsSession = given.isSignedIn && (logouts.has(url) || isLogout({ url, text: "" }));
    const reason = scope.refusal(url, depth === 0) ?? (endsSession ? "logout" : undefined);
    if (reason) frontier.leaveOut(entry, reason);
    return !reason;
  }

  function isTrapped(entry: Entry): boolean {
    const trap = entry.depth && !isInSitemap(entry.url) ? trapOf(entry.url) : undefined;
    if (trap) frontier.leaveOut(entry, "trap", `${trap.kind}: ${trap.pattern}`);
    return trap !== undefined;
  }

  function take({ page, targets, links }: Visited, from: Entry): void {
    if (page.depth === 0 && !page.redirectsTo && scope.widen(page.url)) {
      warn(`${from.url} redirects to ${domainOf(page.url)}, so that host is crawled too.`);
    }
    if (given.isSignedIn) for (const link of links().filter(isLogout)) logouts.add(cleaned(link.url));
    const referrer = { ...from, url: page.url };
    for (const [position, url] of targets.entries()) frontier.offer(cleaned(url), referrer, position);
    progress.done++;
    onPage(page, { ...progress });
  }

  /** A chain of redirects takes the room of one page. A URL that robots.txt refuses gives its room back. */
  async function visit(entry: Entry): Promise<void> {
    let isFirst = true;
    await follow(entry, (visited) => {
      if (isFirst) progress.waiting--;
      isFirst = false;
      take(visited, entry);
    });
    if (isFirst) {
      progress.waiting--;
      room++;
    }
  }

  async function visitLevel(level: Entry[]): Promise<void> {
    const wanted = level.filter((entry) => admits(entry) && !isTrapped(entry));
    let next = 0;
    while (room > 0 && next < wanted.length) {
      const wave = wanted.slice(next, next + room).filter(({ url }) => frontier.claim(url));
      next += room;
      room -= wave.length;
      Object.assign(progress, { waiting: wave.length, depth: wanted[0]?.depth ?? null });
      await hostByHost(wave, options.concurrency, signal, (entry) => visit(entry).catch(stop));
      signal.throwIfAborted();
    }
    for (const entry of wanted.slice(next)) if (!frontier.isClaimed(entry.url)) frontier.leaveOut(entry, "max-pages");
  }

  function leaveOutAsTooDeep(level: Entry[]): void {
    for (const entry of level)
      if (admits(entry)) frontier.leaveOut(entry, entry.depth === null ? "behind-sitemap" : "depth");
  }

  let level = frontier.ranked(
    [...new Set(given.seeds.map(cleaned))].map((url) => ({ url, depth: 0, referrer: null, rank: 0 })),
  );
  for (let depth = 0; depth <= options.depth && level.length > 0; depth++) {
    await visitLevel(level);
    level = frontier.nextLevel();
  }
  leaveOutAsTooDeep(level);

  // A listed page that lies one click past the limit has a depth all the same.
  const unvisited = [...listed.values()].filter((url) => !frontier.isClaimed(url));
  await visitLevel(
    frontier.ranked(unvisited.map((url) => frontier.leftOutAs(url) ?? { url, depth: null, referrer: null, rank: 0 })),
  );
  leaveOutAsTooDeep(frontier.nextLevel());
  return frontier.skips();
}
