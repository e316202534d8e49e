import type { CrawlRecord } from "../../cache/crawl-record.ts";
import { isMissing, type Page } from "../../cache/page.ts";
import { parameterDropper } from "../../cache/parameters.ts";
import { withoutSessionId } from "../../cache/session-ids.ts";
import { comparable, domainOf, isCdnAddress } from "../../cache/url.ts";
import type { Analysis } from "../../diff/analysis.ts";
import { tracked } from "../../progress.ts";
import { type GraphNode, type Passage, passageBetween, type Way } from "./graph-node.ts";
import { listKeeper } from "./node-lists.ts";
import { type Reach, reach } from "./reach.ts";

export interface LinkGraph {
  /** The stored pages first. */
  nodes: GraphNode[];
  seeds: GraphNode[];
  /** All that the sitemaps list was crawled, or barred. */
  coversSitemap: boolean;
  /** The node that a link to `url` leads to. */
  nodeOf(url: string): GraphNode | undefined;
  reach(way: Way): Reach;
  /** The same URLs, as the strings that the graph holds already. Whoever keeps a list for each page saves most of it. */
  shared(urls: string[]): string[];
}

const HOLDS_NO_LINKS =
  /\.(?:avif|css|csv|docx?|gif|gz|jpe?g|js|json|mp[34]|pdf|png|pptx?|svg|tgz|txt|webp|xlsx?|xml|zip)(?:\?|$)/i;

const LISTS = ["jsOnly", "sourceOnly", "afterInteraction", "versions", "frames", "jsFrames"] as const;

/** Most lists of most pages are empty, and none is changed once it is made. */
const NONE: never[] = [];

const noLinks = (): GraphNode[] => NONE;

/** Without the spare room of a list that has grown. */
const tight = <T>(items: T[]): T[] => (items.length > 0 ? items.slice() : NONE);

const hostOf = (url: string): string => url.split("/", 3)[2] ?? "";

export function linkGraph(
  { pages, records }: { pages: Page[]; records: CrawlRecord[] },
  urlsOf: (page: Page) => Analysis["urls"],
): LinkGraph {
  const cleaned = parameterDropper([...new Set(records.flatMap(({ ignoreParam }) => ignoreParam))]);
  const barred = new Set(records.flatMap((record) => Object.keys(record.barred).map(comparable)));
  const hosts = new Set(pages.map(({ url }) => domainOf(url)));
  const nodes: GraphNode[] = [];
  /** Null for a URL on another host. */
  const byUrl = new Map<string, GraphNode | null>();

  function add(url: string, page?: Page): GraphNode {
    const isClosed = page ? showsItsLinks(page) : barred.has(comparable(url)) || HOLDS_NO_LINKS.test(url);
    const node: GraphNode = {
      id: nodes.length,
      url,
      page,
      isOpen: !isClosed,
      stored: undefined,
      both: noLinks,
      jsOnly: NONE,
      sourceOnly: NONE,
      afterInteraction: NONE,
      redirect: undefined,
      passages: NONE,
    };
    nodes.push(node);
    byUrl.set(comparable(url), node);
    // An earlier release stored pages under the session id that their links had.
    const plain = comparable(withoutSessionId(url));
    if (!byUrl.has(plain)) byUrl.set(plain, node);
    return node;
  }
  const nodeOf = (url: string): GraphNode | undefined =>
    byUrl.get(comparable(url)) ?? byUrl.get(comparable(cleaned(url))) ?? undefined;
  function linkedNode(url: string): GraphNode | null {
    const known = isCdnAddress(url) ? null : byUrl.get(url);
    if (known !== undefined) return known;
    const node = nodeOf(url) ?? (hosts.has(hostOf(url)) ? add(cleaned(url)) : null);
    byUrl.set(url, node);
    return node;
  }

  const keep = listKeeper(nodes);
  const spellings = new Map<string, string>();
  const shared = (urls: string[]): string[] =>
    urls.length > 0 ? urls.map((url) => spellings.get(url) ?? spellings.set(url, url).get(url) ?? url) : NONE;

  const crawled = pages.map((stored) => [add(stored.url, stored), stored] as const);
  for (const [node, page] of tracked("Reading links", crawled)) {
    const nodesOf = (urls: string[]): Set<GraphNode> =>
      new Set(urls.map(linkedNode).filter((other): other is GraphNode => other !== null && other !== node));
    const { source, ...stored } = urlsOf(page);
    const { jsOnly, sourceOnly, afterInteraction, refresh, frames, jsFrames } = stored;
    for (const list of LISTS) stored[list] = shared(stored[list]);
    node.stored = stored;
    const removed = new Set(sourceOnly);
    const before = nodesOf(source);
    const after =
      page.redirectsTo || page.unrendered
        ? new Set<GraphNode>()
        : jsOnly.length + removed.size === 0
          ? before
          : nodesOf([...source.filter((url) => !removed.has(url)), ...jsOnly]);
    node.both = keep([...before].filter((target) => after.has(target)));
    if (after !== before) node.jsOnly = tight([...after].filter((target) => !before.has(target)));
    // A refresh that the browser did not act on leads a client without JavaScript on all the same.
    const refreshed = nodesOf(refresh && page.redirectKind !== "meta" ? [refresh] : []);
    node.sourceOnly = tight([
      ...[...before].filter((target) => !after.has(target)),
      ...[...refreshed].filter((target) => !before.has(target)),
    ]);
    node.redirect = (page.redirectsTo && linkedNode(page.redirectsTo)) || undefined;
    node.afterInteraction = tight([...nodesOf(afterInteraction)]);
    const passages = (targets: Iterable<GraphNode>, by: Passage["by"]): Passage[] =>
      [...targets].map((to) => ({ to, by }));
    node.passages = tight([
      ...passages(
        node.redirect && !isMissing(page) ? [node.redirect] : [],
        page.redirectKind === "js" ? "js-redirect" : "redirect",
      ),
      ...passages(nodesOf(frames), "frame"),
      ...passages(nodesOf(jsFrames), "js-frame"),
      ...passages(nodesOf(page.movesTo ? [page.movesTo] : []), "js-redirect"),
    ]);
  }

  // Where a seed leads without a click has depth 0 as well, but has to be reached, unless that seed is not among these pages.
  const fromSeeds = pages.filter(({ depth, listed }) => depth !== null && !listed);
  const crawledHosts = new Set(
    fromSeeds.some(({ depth }) => depth === 0) ? fromSeeds.map(({ url }) => hostOf(url)) : [],
  );
  const seeds = nodes.filter((node) => {
    // A list says nothing of where visitors begin, so it counts only for a host that was not crawled as a site.
    if (node.page?.listed && crawledHosts.has(hostOf(node.url))) return false;
    const referrer = node.page?.depth === 0 && node.page.referrer ? nodeOf(node.page.referrer) : undefined;
    return node.page?.depth === 0 && !(referrer && (referrer.redirect || passageBetween(referrer, node)));
  });
  const reaches: Partial<Record<Way, Reach>> = {};
  return {
    nodes,
    seeds,
    coversSitemap: records.some(({ coveredSitemap }) => coveredSitemap),
    nodeOf,
    shared,
    reach(way) {
      reaches[way] ??= reach(nodes, seeds, way);
      return reaches[way];
    },
  };
}

/** A refusal or a server's error hides a page that may well be there. */
export function showsItsLinks({ status, error, redirectsTo }: Page): boolean {
  return redirectsTo !== undefined || (!error && status !== 403 && (status ?? 0) < 500);
}
