import { header } from "../cache/headers.ts";
import type { Metadata } from "../cache/metadata.ts";
import { pageUrl } from "../cache/url.ts";
import { resolved, type Side } from "../diff/sides.ts";
import { attribute, eachElement } from "./tree.ts";

/** Where a refresh sends a client without JavaScript. The browser may never act on it: a script can be quicker, or it lies in `<noscript>`. */
export function refreshTarget(source: Side, { url, headers }: Metadata): string | undefined {
  let content = header(headers, "refresh");
  eachElement(source.tree, (element) => {
    if (element.tagName === "meta" && /^refresh$/i.test(attribute(element, "http-equiv") ?? ""))
      content ??= attribute(element, "content");
  });
  const [, , href] = /^\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?(["']?)(.+?)\1?\s*$/is.exec(content ?? "") ?? [];
  const target = href && pageUrl(resolved(href, source));
  return target && target !== url ? target : undefined;
}
