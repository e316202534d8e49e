import { legacyHookDecode, normalizeEncoding } from "@exodus/bytes/encoding.js";
import { getEncoding } from "encoding-sniffer/sniffer";
import { serialize } from "parse5";
import { header, mediaType } from "../cache/headers.ts";
import { FILES } from "../cache/layout.ts";
import type { Metadata } from "../cache/metadata.ts";
import type { PageFiles } from "../cache/read-page.ts";
import { inDocumentEncoding } from "../html/query-encoding.ts";
import { attribute, eachElement, isHtml, type Parent, parseTree } from "../html/tree.ts";

/** A page as one kind of client sees it: the source without JavaScript, or the DOM after it. */
export interface Side {
  tree: Parent;
  scripting: boolean;
  baseUrl: string;
  encoding: string;
}

export function sourceSide({ metadata, source }: PageFiles, scripting = false): Side | undefined {
  if (!source || (metadata.sourceFile ?? FILES.source) !== FILES.source) return undefined;
  const encoding = encodingOf(metadata, source);
  const tree = parseTree(legacyHookDecode(source, encoding), { scripting, xhtml: isXhtml(metadata) });
  return { tree, scripting, encoding, baseUrl: declaredBase(tree, metadata.url, encoding) };
}

export function renderedSide({ metadata, source, rendered }: PageFiles): Side | undefined {
  if (rendered === undefined) return undefined;
  const encoding = encodingOf(metadata, source);
  const tree = parseTree(rendered, { scripting: true, xhtml: isXhtml(metadata) });
  // Both sides read a `<base>` alike, also one that the browser refused. Only it knows the base after a pushState.
  const { url, finalUrl = url } = metadata;
  const baseUrl = (finalUrl !== url && metadata.baseUrl) || declaredBase(tree, finalUrl, encoding);
  return { tree, scripting: true, encoding, baseUrl };
}

export const sourceText = (metadata: Metadata, source: Buffer): string =>
  legacyHookDecode(source, encodingOf(metadata, source));

/** The one that the browser used. Where it never showed the page, the one that a browser would choose. */
function encodingOf({ encoding, headers }: Metadata, source: Buffer = Buffer.alloc(0)): string {
  const declared = /charset=["']?([^\s;"']+)/i.exec(header(headers, "content-type") ?? "")?.[1];
  const label = encoding ?? getEncoding(source, { transportLayerEncodingLabel: declared, defaultEncoding: "utf-8" });
  return normalizeEncoding(label) ?? "utf-8";
}

const isXhtml = ({ contentType }: Metadata): boolean => mediaType(contentType) === "application/xhtml+xml";

function declaredBase(tree: Parent, url: string, encoding: string): string {
  let href: string | undefined;
  eachElement(tree, (element, inShadow) => {
    if (element.tagName === "base" && isHtml(element) && !inShadow) href ??= attribute(element, "href");
  });
  const base = href === undefined ? null : URL.parse(inDocumentEncoding(href, encoding), url);
  return base && !/^(?:data|javascript):$/.test(base.protocol) ? base.href : url;
}

/** An attribute's value as an absolute URL. */
export function resolved(href: string, { baseUrl, encoding }: Side): string {
  return URL.parse(inDocumentEncoding(href, encoding), baseUrl)?.href ?? href.trim();
}

/** As it reads after being written out, as the stored DOM is. Misnested markup gives a tree that HTML cannot express. */
export const rewritten = (side: Side): Side => ({
  ...side,
  tree: parseTree(serialize(side.tree), { scripting: side.scripting, xhtml: false }),
});
