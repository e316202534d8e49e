// The links that only the rendered DOM has, each with all that is known of where it comes from.
import type { Metadata } from "../../cache/metadata.ts";
import { withoutSessionId } from "../../cache/session-ids.ts";
import { comparable } from "../../cache/url.ts";
import { groupedBy } from "../../grouping.ts";
import { blockFinder, type Place } from "../../html/blocks/find-blocks.ts";
import { overlayAround } from "../../html/content/overlays.ts";
import type { Target } from "../../html/links.ts";
import type { Side } from "../../html/side.ts";
import type { Element } from "../../html/tree.ts";
import { type Link, type LinkOrigin, linkOf } from "../link.ts";
import { drawerOf } from "./origin-words.ts";

/** One block's JS-only links on one page. */
export interface Block extends LinkOrigin {
  /** The same on every page with this block. */
  cause: string;
  urls: string[];
  /** Those of `urls` that another block of the page has too. */
  shared: string[];
  isConsentBanner: boolean;
}

/** A link that several blocks have belongs to the first that is no consent banner. */
export function jsOnlyOf(targets: Target[], rendered: Side, metadata: Metadata): { links: Link[]; blocks: Block[] } {
  if (targets.length === 0) return { links: [], blocks: [] };
  const blockOf = blockFinder(
    targets.flatMap(({ anchors }) => anchors),
    metadata.url,
  );
  function placeOf(anchor: Element): Place & { isBanner: boolean } {
    const banner = overlayAround(anchor, rendered, "consent");
    return { ...blockOf(banner ?? anchor), isBanner: banner !== undefined };
  }
  const originOf = recordedOrigins(metadata);

  const found = targets.map((target) => {
    const places = target.anchors.map(placeOf);
    const own = places.filter(({ isBanner }) => !isBanner);
    const { where, isNamed, isBanner } = (own[0] ?? places[0]) as (typeof places)[number];
    const link: Link = {
      ...linkOf(target),
      where,
      ...originOf(target.url),
      ...(isBanner && { inConsentBanner: true }),
    };
    // Blocks without a name are told apart by what draws them.
    const drawer = isNamed ? undefined : drawerOf(link, metadata.url);
    return { link, cause: drawer ? `${where}, by ${drawer}` : where, isShared: own.some((it) => it.where !== where) };
  });
  const blocks = [...groupedBy(found, ({ cause, link }) => `${cause} ${link.inConsentBanner}`).values()].map(
    (same): Block => ({
      ...commonOrigin(same.map(({ link }) => link)),
      cause: same[0]?.cause ?? "",
      urls: same.map(({ link }) => link.url),
      shared: same.flatMap(({ link, isShared }) => (isShared ? link.url : [])),
      isConsentBanner: same[0]?.link.inConsentBanner ?? false,
    }),
  );
  return { links: found.map(({ link }) => link), blocks };
}

/** What the browser noted while it rendered the page. */
function recordedOrigins({ addedBy, dataFrom, components }: Metadata): (url: string) => LinkOrigin {
  const byLink = <T extends { links: string[] }>(groups: T[] = []): Map<string, T> =>
    new Map(groups.flatMap((group) => group.links.map((link) => [comparable(withoutSessionId(link)), group])));
  const [scripts, data, drawers] = [byLink(addedBy), byLink(dataFrom), byLink(components)];
  return (url) => {
    const key = comparable(url);
    const [script, request, { name, file, line, framework } = {}] = [scripts.get(key), data.get(key), drawers.get(key)];
    return {
      ...(request && { dataFrom: request.url }),
      ...((name || file) && { component: { ...(name && { name }), ...(file && { file }), ...(line && { line }) } }),
      ...(framework && { framework }),
      ...(script && { addedBy: { script: script.script, line: script.line } }),
    };
  };
}

/** Each part as most of them have it. One that fewer than half have is left out. */
export function commonOrigin(origins: LinkOrigin[]): LinkOrigin {
  function common<Part extends keyof LinkOrigin>(part: Part): LinkOrigin[Part] {
    const known = origins.flatMap((origin) => (origin[part] ? [origin[part]] : []));
    if (known.length < origins.length / 2) return undefined;
    return [...groupedBy(known, (value) => JSON.stringify(value)).values()].sort((a, b) => b.length - a.length)[0]?.[0];
  }
  const parts = (["where", "dataFrom", "component", "framework", "addedBy"] as const).map((part) => [
    part,
    common(part),
  ]);
  return Object.fromEntries(parts.filter(([, value]) => value !== undefined));
}
