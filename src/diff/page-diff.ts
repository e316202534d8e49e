import type { Metadata } from "../cache/metadata.ts";
import { type PageFiles, readPageFiles } from "../cache/read-page.ts";
import { comparable, pageUrl } from "../cache/url.ts";
import { type Targets, targetsOf } from "../html/links.ts";
import type { Side } from "../html/side.ts";
import { type Link, linksOf } from "./link.ts";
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
}

type Linked = Side & { targets: Targets };

export function sidesOf(files: PageFiles): { source?: Linked; rendered?: Linked } {
  const { url, finalUrl = url } = files.metadata;
  const [source, rendered] = [sourceSide(files), renderedSide(files)].map(
    (side) => side && { ...side, targets: targetsOf(side, url) },
  );
  // After pushState the page has a second address, to which every `#anchor` now resolves. That too is the page itself.
  const alias = comparable(pageUrl(finalUrl) ?? url);
  if (!source?.targets.has(alias)) rendered?.targets.delete(alias);
  return { source, rendered };
}

export function diffOf(source: Targets, rendered: Targets, { url, addedBy = [] }: Metadata): PageDiff {
  const origins = new Map(
    addedBy.flatMap(({ script, line, links }) => links.map((link) => [comparable(link), { script, line }])),
  );
  const missingFrom = (side: Targets, targets: Targets): Link[] =>
    linksOf(new Map([...targets].filter(([key]) => !side.has(key))));
  const jsOnly = missingFrom(source, rendered).map((link) => {
    const origin = origins.get(comparable(link.url));
    return origin ? { ...link, addedBy: origin } : link;
  });
  return { url, jsOnly, sourceOnly: missingFrom(rendered, source) };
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
  return source && rendered && diffOf(source.targets, rendered.targets, files.metadata);
}
