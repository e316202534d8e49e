// The blocks of a site that hold JS-only links, each with what it costs.
import { siteOfDomain } from "../../cache/hosts.ts";
import { domainOf, isCdnAddress } from "../../cache/url.ts";
import { fixForBlock } from "../../diff/causes/fixes.ts";
import { type Block, commonOrigin } from "../../diff/causes/js-only.ts";
import { drawerOf, originWords } from "../../diff/causes/origin-words.ts";
import type { LinkOrigin } from "../../diff/link.ts";
import { fileName } from "../../diff/script-name.ts";
import { groupedBy } from "../../grouping.ts";
import { remembered, rememberedByText } from "../../remembering.ts";
import { counted } from "../../wording.ts";
import type { GraphNode } from "../graph/graph-node.ts";
import { isRealPage, needsJs } from "../graph/needs-js.ts";
import type { Site } from "../site.ts";
import { type Cost, costOf } from "./block-cost.ts";
import { blockGraphOf } from "./only-ways.ts";

/** One block's JS-only links, on all the pages that have it. */
export interface LinkCause extends Cost {
  /** As in the block's findings. */
  cause: string;
  /** Why the links cost the site nothing, if they do not. */
  harmless?: "consent-banner" | "other-sites";
  /** Its targets, each counted once. */
  links: number;
  /** Those with the most links first. */
  pages: { url: string; links: string[] }[];
  /** Where it is and what draws it, in words. */
  place: string;
  /** What and where, in a sentence. */
  summary: string;
  fix: string;
}

type Placed = { page: string; block: Block; urls: string[]; harmless: LinkCause["harmless"] };

const HARMLESS = {
  "consent-banner": ["It is in a consent banner, and costs", "They are in a consent banner, and cost"],
  "other-sites": ["It leads to another site, and costs", "They lead to other sites, and cost"],
};

const siteOfKnownDomain = rememberedByText(siteOfDomain);

/** Whether a link leads to the site of `page`, or to a host that was crawled with it. */
export const isOwnLink = (site: Site, url: string, page: string): boolean =>
  site.graph().nodeOf(url) !== undefined || siteOfKnownDomain(domainOf(url)) === siteOfKnownDomain(domainOf(page));

/** The costliest first. */
export const linkCausesOf: (site: Site) => LinkCause[] = remembered((site) => {
  const graph = site.graph();
  const { blocksOf, onlyWaysTo } = blockGraphOf(site);
  const placed = site.pages.flatMap(({ url: page }): Placed[] => {
    const node = graph.nodeOf(page) as GraphNode;
    return (isRealPage(node) ? blocksOf(node) : []).flatMap((block) => {
      const harmOf = (url: string): Placed["harmless"] =>
        block.isConsentBanner ? "consent-banner" : isOwnLink(site, url, page) ? undefined : "other-sites";
      return [
        ...groupedBy(
          block.urls.filter((url) => !isCdnAddress(url)),
          harmOf,
        ),
      ].map(([harmless, urls]) => ({
        page,
        block,
        urls: urls.length === block.urls.length ? block.urls : urls,
        harmless,
      }));
    });
  });
  const behind = groupedBy(
    graph.nodes.filter((node) => needsJs(graph, node)).flatMap(onlyWaysTo),
    ({ cause }) => cause,
  );
  return [...groupedBy(placed, ({ block, harmless }) => `${block.cause} ${harmless}`).values()]
    .map((same) => described(site, same, behind.get(same[0]?.block.cause ?? "")?.length ?? 0))
    .sort(
      (a, b) =>
        Number(!!a.harmless) - Number(!!b.harmless) ||
        b.onlyWayTo - a.onlyWayTo ||
        b.leadsToHidden - a.leadsToHidden ||
        b.pages.length - a.pages.length,
    );
});

function described(site: Site, same: Placed[], behind: number): LinkCause {
  const blocks = same.map((one) => one.block);
  // An inline script has another address on each page.
  const [usual] = [...groupedBy(same, (one) => drawerOf(one.block, one.page)).values()].sort(
    (a, b) => b.length - a.length,
  );
  const [{ page, block, harmless }] = usual as [Placed];
  const origin = { ...commonOrigin(blocks), addedBy: block.addedBy, component: block.component, ...commonData(blocks) };
  const place = originWords(origin, page);
  const targets = new Set<string>();
  for (const one of same) for (const url of one.urls) targets.add(url);
  const urls = [...targets];
  // A menu has no link to the page that it is on.
  const isAlike = same.every((one) => one.urls.length >= urls.length - (targets.has(one.page) ? 1 : 0));
  const spread = same.length > 1 ? `, ${isAlike ? "on each of" : "spread over"} ${counted(same.length, "page")}` : "";
  return {
    place,
    cause: block.cause,
    ...(harmless && { harmless }),
    links: urls.length,
    pages: same.map((one) => ({ url: one.page, links: one.urls })).sort((a, b) => b.links.length - a.links.length),
    summary: `${counted(urls.length, "link")} ${place}${spread}.`,
    ...(harmless
      ? {
          onlyWayTo: 0,
          leadsToHidden: 0,
          cost: `${HARMLESS[harmless][urls.length > 1 ? 1 : 0]} this site nothing.`,
          fix: "Nothing needs to be done.",
        }
      : { ...costOf(site, urls, behind), fix: fixForBlock(origin) }),
  };
}

/** Where each page asks for its own data, what differs becomes a star: `/api/related/*`. */
function commonData(blocks: Block[]): Pick<LinkOrigin, "dataFrom"> {
  const [first, ...others] = new Set(blocks.flatMap(({ dataFrom }) => (dataFrom ? fileName(dataFrom) : [])));
  const [parts = [], ...rest] = [first ?? "", ...others].map((url) => url.split("/"));
  if (rest.length === 0 || rest.some((other) => other.length !== parts.length || other[2] !== parts[2])) return {};
  return { dataFrom: parts.map((part, i) => (rest.every((other) => other[i] === part) ? part : "*")).join("/") };
}
