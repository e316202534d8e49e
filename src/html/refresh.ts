import { pageUrl } from "../cache/url.ts";
import { resolved, type Side } from "./side.ts";
import { attribute, eachElement } from "./tree.ts";

/** The first refresh of a page, with its delay in milliseconds. Without a `target`, it is to the page itself. */
export function refreshIn(
  source: Side,
  refreshHeader: string | undefined,
): { delay: number; target?: string } | undefined {
  let content = refreshHeader;
  eachElement(source.tree, (element) => {
    if (element.tagName === "meta" && /^refresh$/i.test(attribute(element, "http-equiv") ?? ""))
      content ??= attribute(element, "content");
  });
  const refresh = parseRefresh(content ?? "");
  return refresh && { delay: refresh.delay, target: refresh.href && resolved(refresh.href, source) };
}

/** The value of the header, or the `content` of the tag. */
export function parseRefresh(content: string): { delay: number; href?: string } | undefined {
  const [, seconds, , href] =
    /^\s*([\d.]+)\s*(?:[;,\s]\s*(?:url\s*=\s*)?(["']?)(.+?)\2?|[;,])?\s*$/is.exec(content) ?? [];
  return seconds ? { delay: (Number.parseInt(seconds, 10) || 0) * 1000, href } : undefined;
}

/** Where a refresh sends a client without JavaScript. The browser may never act on it: a script can be quicker, or it lies in `<noscript>`. */
export function refreshTarget(source: Side, url: string, refreshHeader: string | undefined): string | undefined {
  const target = pageUrl(refreshIn(source, refreshHeader)?.target ?? "");
  return target && target !== url ? target : undefined;
}
