import type { Page } from "../../cache/page.ts";
import { parameterDropper } from "../../cache/parameters.ts";
import { domainOf } from "../../cache/url.ts";
import { type Options, widthOf } from "../options.ts";
import type { Fetcher } from "../policy/fetcher.ts";
import type { CrawlScope } from "../policy/scope.ts";
import type { Skip } from "../policy/skip-reasons.ts";
import { trapGuard } from "../policy/traps.ts";
import { isLogout } from "../session/logout.ts";
import type { Store, Visited } from "../storing/store.ts";
import { admission } from "./admission.ts";
import { createFrontier, type Entry, isSeed } from "./frontier.ts";
import { hostByHost } from "./host-by-host.ts";
import { inheritedCookies } from "./inherited-cookies.ts";
import type { ListedPages } from "./listed-pages.ts";
import { chainFollower } from "./redirect-chain.ts";

export interface Progress {
  /** Pages that are finished. */
  done: number;
  /** Pages that are under way or next in line. More may be found. */
  waiting: number;
  /** The click depth that is being crawled; null among the pages that only a sitemap lists. */
  depth: number | null;
  /** Set once the pages are finished, while their links to other sites are checked. */
  external?: { done: number; waiting: number };
}

export interface BreadthFirstOptions {
  seeds: string[];
  fromList: string[];
  listed: ListedPages;
  options: Options;
  scope: CrawlScope;
  fetcher: Fetcher;
  store: Store;
  isSignedIn: boolean;
  keepsCookies: boolean;
  signal: AbortSignal;
  /** Ends the pages that are under way, after a fault that ends the crawl. */
  stop(reason: unknown): void;
  onPage(page: Page, progress: Progress): void;
  warn(message: string): void;
}

/** Frames within frames, and routers that keep moving on. */
const COMPANION_ROUNDS = 5;

/** Breadth first. A level ends before the next begins, which makes each depth the true shortest one. */
export async function crawlBreadthFirst({
  options,
  scope,
  signal,
  stop,
  onPage,
  warn,
  listed,
  ...given
}: BreadthFirstOptions): Promise<Skip[]> {
  const frontier = createFrontier(options);
  const trapOf = trapGuard(options.trapLimit);
  const cleaned = parameterDropper(options.ignoreParam);
  const { admits, refusal, liesOutside, logouts } = admission(scope, frontier, given.isSignedIn);
  const isOutOfScope = (url: string): boolean => refusal(url) === "out-of-scope";
  const follow = chainFollower({
    ...{ ...given, frontier, admits, liesOutside },
    refresh: options.refresh,
    isInSitemap: listed.has,
    async takesOver(entry, capture) {
      const isSitemap = isSeed(entry) && (await listed.takeIfSitemap(entry.url, capture));
      if (isSitemap) scope.widen(entry.url);
      return isSitemap;
    },
  });
  const inherited = inheritedCookies({
    take,
    isLinked: (url) => frontier.isOffered(url) || listed.has(url),
    visit: (entries, onVisited) => inTurn(entries, (entry) => follow(entry, (visited) => onVisited(visited, entry))),
  });
  const progress: Progress = { done: 0, waiting: 0, depth: 0 };
  let room = options.maxPages;
  let companions: Entry[] = [];

  function isTrapped(entry: Entry): boolean {
    const trap = entry.depth && !listed.has(entry.url) ? trapOf(entry.url) : undefined;
    if (trap) frontier.leaveOut(entry, "trap", `${trap.kind}: ${trap.pattern}`);
    return trap !== undefined;
  }

  function take({ page, targets, versions, shown, links }: Visited, from: Entry, isNew = true): void {
    if (isSeed(from) && !page.redirectsTo && scope.widen(page.url)) {
      warn(`${from.url} redirects to ${domainOf(page.url)}, so that host is crawled too.`);
    }
    if (given.isSignedIn) for (const link of links().filter(isLogout)) logouts.add(cleaned(link.url));
    const referrer = { ...from, url: page.url };
    // Versions on other hosts are no links, and so nothing that the crawl has left out.
    const next = [...targets, ...versions.filter((url) => !isOutOfScope(url))];
    for (const [position, url] of next.entries()) frontier.offer(cleaned(url), referrer, position);
    for (const url of shown) companions.push({ ...from, url: cleaned(url), referrer: page.url, isCompanion: true });
    if (!isNew) return;
    progress.done++;
    onPage(page, { ...progress });
  }

  /** A chain of redirects takes the room of one page. A URL that robots.txt refuses gives its room back. */
  async function visit(entry: Entry): Promise<void> {
    let isFirst = true;
    await follow(entry, (visited, hasInheritedCookies) => {
      if (isFirst) progress.waiting--;
      isFirst = false;
      // Every visitor who comes by the seed gets its cookies.
      if (hasInheritedCookies && !given.keepsCookies && !isSeed(entry)) inherited.hold(visited, entry);
      else take(visited, entry);
    });
    if (isFirst) {
      progress.waiting--;
      room++;
    }
  }

  async function inTurn(entries: Entry[], work: (entry: Entry) => Promise<void>): Promise<void> {
    await hostByHost(entries, widthOf(options), signal, (entry) => work(entry).catch(stop));
    signal.throwIfAborted();
  }

  async function visitAll(level: Entry[]): Promise<void> {
    const wanted = level.filter((entry) => admits(entry) && !isTrapped(entry));
    let next = 0;
    while (room > 0 && next < wanted.length) {
      const wave = wanted.slice(next, next + room).filter(({ url }) => frontier.claim(url));
      next += room;
      room -= wave.length;
      Object.assign(progress, { waiting: wave.length, depth: wanted[0]?.depth ?? null });
      await inTurn(wave, visit);
    }
    for (const entry of wanted.slice(next)) if (!frontier.isClaimed(entry.url)) frontier.leaveOut(entry, "max-pages");
  }

  /** With the frames of its pages and wherever their routers move, which cost no click. */
  async function visitLevel(level: Entry[]): Promise<void> {
    let entries = level;
    for (let round = 0; round <= COMPANION_ROUNDS && entries.length > 0; round++) {
      await visitAll(entries);
      await inherited.settle();
      entries = companions.filter(({ url }) => !frontier.isClaimed(url)).sort((a, b) => a.rank - b.rank);
      companions = [];
    }
    for (const entry of entries) frontier.leaveOut(entry, "trap", `frames or moves without end: ${entry.url}`);
  }

  function leaveOutAsTooDeep(level: Entry[]): void {
    for (const entry of level)
      if (admits(entry)) frontier.leaveOut(entry, entry.depth === null ? "behind-sitemap" : "depth");
  }

  const fromList = new Set(given.fromList.map(cleaned));
  let level = frontier.ranked(
    [...new Set(given.seeds.map(cleaned))].map((url) => ({
      url,
      depth: 0,
      referrer: null,
      listed: fromList.has(url),
      rank: 0,
    })),
  );
  for (let depth = 0; depth <= options.depth && level.length > 0; depth++) {
    await visitLevel(level);
    level = frontier.nextLevel();
  }
  leaveOutAsTooDeep(level);

  listed.warnOfOtherHosts(isOutOfScope);
  // A listed page that lies one click past the limit has a depth all the same.
  const unvisited = listed.urls().filter((url) => !frontier.isClaimed(url));
  await visitLevel(
    frontier.ranked(unvisited.map((url) => frontier.leftOutAs(url) ?? { url, depth: null, referrer: null, rank: 0 })),
  );
  leaveOutAsTooDeep(frontier.nextLevel());
  return frontier.skips();
}
