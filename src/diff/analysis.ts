import type { Settings } from "../cache/metadata.ts";
import type { Derivation } from "../cache/page-index.ts";
import { type PageFiles, readPageFiles } from "../cache/read-page.ts";
import { comparable, pageUrl } from "../cache/url.ts";
import { type Link, linksOf } from "./links.ts";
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

/** All that is worked out from one page's files, in one parse of each side. */
export interface Analysis {
  /** The source's links. The rendered ones follow from these and the diff. */
  sourceLinks: Link[];
  /** Undefined where there are no two sides to compare: a redirect, a file, a failure. */
  diff: PageDiff | undefined;
  settings: Settings;
}

export const ANALYSIS: Derivation<Analysis> = { version: 1, derive: analyse };

export function analyse(files: PageFiles): Analysis {
  const { url, error, settings = {} } = files.metadata;
  // Half a page would give false answers.
  if (error) return { sourceLinks: [], diff: undefined, settings };
  const { source, rendered } = pageLinks(files);
  const compared = files.source !== undefined && files.rendered !== undefined;
  const diff = compared
    ? { url, jsOnly: missingFrom(source, rendered), sourceOnly: missingFrom(rendered, source) }
    : undefined;
  return { sourceLinks: source, diff, settings };
}

export function pageLinks(files: PageFiles): PageLinks {
  const { url, finalUrl = url } = files.metadata;
  const [source = [], rendered = []] = [sourceSide(files), renderedSide(files)].map(
    (side) => side && linksOf(side, url),
  );
  // After pushState the page has a second address, to which every `#anchor` now resolves. That too is the page itself.
  const alias = comparable(pageUrl(finalUrl) ?? url);
  const isAlias = (link: Link): boolean => comparable(link.url) === alias;
  return { source, rendered: source.some(isAlias) ? rendered : rendered.filter((link) => !isAlias(link)) };
}

/**
 * The links that JavaScript adds to a stored page and removes from it, read from its folder.
 * Undefined for a page without two sides: a redirect, a file that is not HTML, a failure.
 */
export function diffPage(page: { folder: string }): PageDiff | undefined {
  return analyse(readPageFiles(page.folder)).diff;
}

function missingFrom(side: Link[], links: Link[]): Link[] {
  const present = new Set(side.map(({ url }) => comparable(url)));
  return links.filter(({ url }) => !present.has(comparable(url)));
}
