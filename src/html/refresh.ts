import { pageUrl } from "../cache/url.ts";
import { resolved, type Side } from "./side.ts";
import { attribute, eachElement } from "./tree.ts";

/** Where a refresh sends a client without JavaScript. The browser may never act on it: a script can be quicker, or it lies in `<noscript>`. */
export function refreshTarget(source: Side, url: string, refreshHeader: string | undefined): string | undefined {
  let content = refreshHeader;
  eachElement(source.tree, (element) => {
    if (element.tagName === "meta" && /^refresh$/i.test(attribute(element, "http-equiv") ?? ""))
      content ??= attribute(element, "content");
  });
  const [, , href] = /^\s*[\d.]+\s*[;,\s]\s*(?:url\s*=\s*)?(["']?)(.+?)\1?\s*$/is.exec(content ?? "") ?? [];
  const target = href && pageUrl(resolved(href, source));
  return target && target !== url ? target : undefined;
}
