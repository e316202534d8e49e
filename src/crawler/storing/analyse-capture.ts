import type { Metadata } from "../../cache/metadata.ts";
import { type Serialised, serialised } from "../../cache/page-index.ts";
import type { PageFiles } from "../../cache/read-page.ts";
import { comparable, pageUrl } from "../../cache/url.ts";
import { type Analysis, analyse } from "../../diff/analysis.ts";
import { linkKeys } from "../../diff/page-diff.ts";
import { firstLineOf, RendergapError } from "../../errors.ts";
import { groupedBy } from "../../grouping.ts";
import type { Layout } from "../renderers/layout.ts";
import { outlinesOf } from "./outlines/outlines.ts";

export type CapturedFiles = PageFiles & { layout?: Layout };

/** What parsing a fresh capture yields, in a form that is cheap to pass between threads. */
export interface AnalysedCapture {
  /** Amended where the files say more than the browser did. */
  metadata: Metadata;
  urls: Analysis["urls"];
  parts: Serialised;
}

export function analyseCapture({ metadata: given, source, layout, ...files }: CapturedFiles): AnalysedCapture {
  const keyOf = linkKeys(files);
  // A link to the page itself is no link.
  const own = [given.url, given.finalUrl ?? given.url].map((url) => keyOf(pageUrl(url) ?? url));
  const metadata: Metadata = {
    ...given,
    afterInteraction: given.afterInteraction?.filter(({ url }) => !own.includes(keyOf(url))),
  };
  // Between threads a Buffer becomes a plain Uint8Array.
  const bytes = source && Buffer.from(source.buffer, source.byteOffset, source.length);
  const analysis = analyseWithinLimits({ ...files, metadata, source: bytes });
  const { urls } = analysis;
  // With a refresh to the same place, the redirect needs no script.
  if (metadata.redirectKind === "js" && comparable(urls.refresh ?? "") === comparable(metadata.redirectsTo ?? ""))
    metadata.redirectKind = "meta";
  metadata.addedBy = originsOfJsOnly(analysis);
  metadata.dataFrom = ofJsOnly(metadata.dataFrom, analysis);
  metadata.components = ofJsOnly(metadata.components, analysis);
  if (!metadata.changedBy?.length) metadata.changedBy = undefined;
  // The capture also has links that one of the sides has.
  metadata.afterInteraction = analysis.diff?.afterInteraction;
  if (layout) metadata.outlines = outlinesOf({ ...files, metadata, source: bytes }, analysis, layout);
  return { metadata, urls, parts: serialised(analysis) };
}

/** A page past a limit is marked as failed, and keeps its files. */
function analyseWithinLimits(files: PageFiles): Analysis {
  try {
    return analyse(files);
  } catch (error) {
    const unreadable = { code: "capture-failed", message: `The page could not be read (${firstLineOf(error)}).` };
    files.metadata.error = error instanceof RendergapError ? { code: error.code, message: error.message } : unreadable;
    return analyse(files);
  }
}

/** Scripts also rebuild links that the source has, and those are of no interest. */
function originsOfJsOnly({ diff }: Analysis): Metadata["addedBy"] {
  const places = groupedBy(diff?.jsOnly ?? [], ({ addedBy }) => `${addedBy?.line} ${addedBy?.script}`);
  const origins = [...places.values()].flatMap((links) =>
    links[0]?.addedBy ? { ...links[0].addedBy, links: links.map(({ url }) => url) } : [],
  );
  return origins.length > 0 ? origins : undefined;
}

/** The same for a cause's `groups`, of which those that say the same become one. */
function ofJsOnly<T extends { links: string[] }>(groups: T[] | undefined, { urls }: Analysis): T[] | undefined {
  const jsOnly = new Map(urls.jsOnly.map((url) => [comparable(url), url]));
  const alike = groupedBy(groups ?? [], (group) => JSON.stringify({ ...group, links: undefined }));
  const kept = [...alike.values()].flatMap((same) => {
    const links = new Set(same.flatMap(({ links }) => links).flatMap((url) => jsOnly.get(comparable(url)) ?? []));
    return same[0] && links.size > 0 ? [{ ...same[0], links: [...links] }] : [];
  });
  return kept.length > 0 ? kept : undefined;
}
