import type { Metadata } from "../../../cache/metadata.ts";
import type { Capture } from "../renderer.ts";

/** A page as an earlier crawl has stored it. */
export interface EarlierCapture {
  date: string;
  folder: string;
  metadata: Metadata;
  source?: Buffer;
  /** What the browser made of it. */
  files: Pick<Capture, "rendered" | "screenshot" | "aria">;
}

/** Or else why the page has none that could be carried over. */
export type FindEarlier = (url: string) => EarlierCapture | string;

/** The earlier capture, with the status and headers of today's `answer`. */
export function carriedOver({ date, folder, metadata, source, files }: EarlierCapture, answer: Capture): Capture {
  const { encoding, finalUrl, baseUrl, userAgent, settled, scriptErrors, failedRequests, stopped, used } = metadata;
  const { addedBy, dataFrom, components, changedBy, handlers, afterInteraction, interaction, outlines } = metadata;
  return {
    ...answer,
    ...files,
    browser: metadata.browser,
    ...{ encoding, finalUrl, baseUrl, userAgent, settled, scriptErrors, failedRequests, stopped, used },
    ...{ addedBy, dataFrom, components, changedBy, handlers, afterInteraction, interaction, outlines },
    body: source,
    original: { folder, metadata },
    carriedFrom: metadata.carriedFrom ?? date,
    // Today's robots.txt decides anew.
    resources: metadata.resources?.map(({ disallowed: _, adds: __, ...resource }) => resource),
    contributions: Object.fromEntries(used?.files.map(({ url, adds }) => [url, adds]) ?? []),
  };
}
