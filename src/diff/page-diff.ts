import type { Metadata } from "../cache/metadata.ts";
import { type PageFiles, readPageFiles } from "../cache/read-page.ts";
import { withoutSessionId } from "../cache/session-ids.ts";
import { comparable, pageUrl } from "../cache/url.ts";
import { type Targets, targetsOf } from "../html/links.ts";
import type { Side } from "../html/side.ts";
import { type InteractionLink, type Link, linksOf } from "./link.ts";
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

export function diffOf(source: Targets, rendered: Targets, metadata: Metadata): PageDiff {
  const { url, addedBy, dataFrom, components, partlyParsed } = metadata;
  const byLink = <T extends { links: string[] }>(groups: T[] = []): Map<string, T> =>
    new Map(groups.flatMap((group) => group.links.map((link) => [comparable(withoutSessionId(link)), group])));
  const [scripts, data, drawers] = [byLink(addedBy), byLink(dataFrom), byLink(components)];
  const missingFrom = (side: Targets, targets: Targets): Link[] =>
    linksOf(new Map([...targets].filter(([key]) => !side.has(key))));
  const jsOnly = missingFrom(source, rendered).map((link) => {
    const key = comparable(link.url);
    const [script, request, { name, file, line } = {}] = [scripts.get(key), data.get(key), drawers.get(key)];
    return {
      ...link,
      ...(script && { addedBy: { script: script.script, line: script.line } }),
      ...(request && { dataFrom: request.url }),
      ...((name || file) && { component: { ...(name && { name }), ...(file && { file }), ...(line && { line }) } }),
    };
  });
  const later = new Map<string, InteractionLink>();
  for (const link of metadata.afterInteraction ?? []) {
    const key = comparable(link.url);
    if (!source.has(key) && !rendered.has(key) && !later.has(key)) later.set(key, link);
  }
  // What the parser never came to, no script has removed.
  const sourceOnly = partlyParsed ? [] : missingFrom(rendered, source);
  return { url, jsOnly, sourceOnly, ...(later.size > 0 && { afterInteraction: [...later.values()] }) };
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
