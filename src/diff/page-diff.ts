import { parameterDropper } from "../cache/parameters.ts";
import { type PageFiles, readPageFiles } from "../cache/read-page.ts";
import { comparable, pageUrl } from "../cache/url.ts";
import { type Target, type Targets, targetsOf } from "../html/links.ts";
import type { Side } from "../html/side.ts";
import { type Block, jsOnlyOf } from "./causes/js-only.ts";
import { type InteractionLink, type Link, linkOf, linksOf } from "./link.ts";
import { renderedSide, sourceSide } from "./sides.ts";

export interface PageLinks {
  source: Link[];
  rendered: Link[];
}

export interface PageDiff {
  url: string;
  /** In the rendered DOM, and not in the source. */
  jsOnly: Link[];
  /** In the source, and not in the rendered DOM. */
  sourceOnly: Link[];
  /** In neither, but there once the page was scrolled. Absent if there is none. */
  afterInteraction?: InteractionLink[];
}

export type Linked = Side & { targets: Targets };

/** Links that differ only in an ignored parameter have one key. */
export function linkKeys({ ignoreParam = [] }: Pick<PageFiles, "ignoreParam">): (url: string) => string {
  const cleaned = parameterDropper(ignoreParam);
  return (url) => comparable(cleaned(url));
}

export function sidesOf(files: PageFiles): { source?: Linked; rendered?: Linked } {
  const { url, finalUrl = url } = files.metadata;
  const keyOf = linkKeys(files);
  const [source, rendered] = [sourceSide(files), renderedSide(files)].map(
    (side) => side && { ...side, targets: targetsOf(side, url, keyOf) },
  );
  // After pushState the page has a second address, to which every `#anchor` now resolves. That too is the page itself.
  const alias = keyOf(pageUrl(finalUrl) ?? url);
  if (!source?.targets.has(alias)) rendered?.targets.delete(alias);
  return { source, rendered };
}

export const targetsMissingFrom = (side: Targets, targets: Targets): Target[] =>
  [...targets].flatMap(([key, target]) => (side.has(key) ? [] : target));

export function diffOf(source: Linked, rendered: Linked, files: PageFiles): { diff: PageDiff; blocks: Block[] } {
  const { metadata } = files;
  const { links: jsOnly, blocks } = jsOnlyOf(targetsMissingFrom(source.targets, rendered.targets), rendered, metadata);
  const keyOf = linkKeys(files);
  const later = new Map<string, InteractionLink>();
  for (const link of metadata.afterInteraction ?? []) {
    const key = keyOf(link.url);
    if (!source.targets.has(key) && !rendered.targets.has(key) && !later.has(key)) later.set(key, link);
  }
  // What the parser never came to, no script has removed.
  const sourceOnly = metadata.partlyParsed ? [] : targetsMissingFrom(rendered.targets, source.targets).map(linkOf);
  const afterInteraction = later.size > 0 && { afterInteraction: [...later.values()] };
  return { diff: { url: metadata.url, jsOnly, sourceOnly, ...afterInteraction }, blocks };
}

export function pageLinks(files: PageFiles): PageLinks {
  const { source, rendered } = sidesOf(files);
  return { source: source ? linksOf(source.targets) : [], rendered: rendered ? linksOf(rendered.targets) : [] };
}

/**
 * The links that JavaScript adds to a stored page and removes from it, read from its folder.
 * Undefined for a page without two sides: a redirect, a file that is not HTML, a failure.
 */
export function diffPage(page: { folder: string }): PageDiff | undefined {
  const files = readPageFiles(page.folder);
  const { source, rendered } = files.metadata.error ? {} : sidesOf(files);
  return source && rendered && diffOf(source, rendered, files).diff;
}
