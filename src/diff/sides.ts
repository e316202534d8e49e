// The two sides of a stored page, parsed.
import { header, mediaType } from "../cache/headers.ts";
import { FILES } from "../cache/layout.ts";
import type { Metadata } from "../cache/metadata.ts";
import type { PageFiles } from "../cache/read-page.ts";
import { decoded, encodingName, sniffedEncoding } from "../html/decoding.ts";
import { declaredBase, type Side } from "../html/side.ts";
import { asHtml, parseTree } from "../html/tree.ts";

/** Looking at the text first saves most pages a walk through the tree. */
const HAS_BASE = /<base/i;

/** All that it takes to read a source. */
export interface SourceFiles {
  metadata: Pick<Metadata, "url" | "headers" | "encoding" | "contentType" | "sourceFile">;
  source?: Buffer;
}

export function sourceSide({ metadata, source }: SourceFiles, scripting = false): Side | undefined {
  if (!source || !isWebPage(metadata)) return undefined;
  const encoding = encodingOf(metadata, source);
  const markup = decoded(source, encoding);
  const tree = parseTree(markup, { scripting, xhtml: isXhtml(metadata) });
  const baseUrl = HAS_BASE.test(markup) ? declaredBase(tree, metadata.url, encoding) : metadata.url;
  return { tree, scripting, encoding, baseUrl, isStreamed: markup.includes("<!--$?-->") };
}

/** The source as a browser reads it, with `<noscript>` as mere text. Most pages have none, and need no second parse. */
export function unscriptedSide(files: SourceFiles & { rendered?: string }, source: Side): Side {
  const hasNoscript =
    /<noscript/i.test(files.rendered ?? "") || /<noscript/i.test(files.source?.toString("latin1") ?? "");
  return (hasNoscript && sourceSide(files, true)) || source;
}

export function renderedSide({ metadata, source, rendered }: PageFiles): Side | undefined {
  if (rendered === undefined) return undefined;
  const encoding = encodingOf(metadata, source);
  const tree = parseTree(rendered, { scripting: true, xhtml: isXhtml(metadata) });
  // Both sides read a `<base>` alike, also one that the browser refused. Only it knows the base after a pushState.
  const { url, finalUrl = url } = metadata;
  const baseUrl =
    (finalUrl !== url && metadata.baseUrl) ||
    (HAS_BASE.test(rendered) ? declaredBase(tree, finalUrl, encoding) : finalUrl);
  return { tree, scripting: true, encoding, baseUrl };
}

/** A side as HTML, for another parser. Undefined where the page has none. */
export function markupOfSide(
  { metadata, source, rendered }: PageFiles,
  side: "source" | "rendered",
): string | undefined {
  const markup =
    side === "rendered" ? rendered : source && isWebPage(metadata) ? sourceText(metadata, source) : undefined;
  return markup && isXhtml(metadata) ? asHtml(markup) : markup;
}

const isWebPage = ({ sourceFile = FILES.source }: SourceFiles["metadata"]): boolean => sourceFile === FILES.source;

export const sourceText = (metadata: SourceFiles["metadata"], source: Buffer): string =>
  decoded(source, encodingOf(metadata, source));

/** The one that the browser used. Where it never showed the page, the one that a browser would choose. */
function encodingOf({ encoding, headers }: SourceFiles["metadata"], source: Buffer = Buffer.alloc(0)): string {
  return encodingName(encoding ?? sniffedEncoding(source, header(headers, "content-type")));
}

const isXhtml = ({ contentType }: SourceFiles["metadata"]): boolean =>
  mediaType(contentType) === "application/xhtml+xml";
