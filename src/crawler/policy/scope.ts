import { isWithin } from "../../cache/hosts.ts";
import { LIMITS } from "../../limits.ts";
import { matcher } from "../input/patterns.ts";
import type { Options } from "../options.ts";
import type { SkipReason } from "./skip-reasons.ts";

export interface CrawlScope {
  /** Takes in the URL's host. Returns whether that is new. */
  widen(url: string): boolean;
  /** A seed, and where it redirects to, may lie on any host and need not match `--include`. */
  refusal(url: string, isSeed: boolean): SkipReason | undefined;
}

export function crawlScope({ include, exclude, subdomains }: Options): CrawlScope {
  const hosts = new Map<string, URL>();
  const isIncluded = matcher(include, "--include");
  const isExcluded = matcher(exclude, "--exclude");
  const isOwn = (url: URL): boolean =>
    hosts.has(url.host) || (subdomains && [...hosts.values()].some((own) => isWithin(url, own)));
  return {
    widen(href) {
      const url = new URL(href);
      const isNew = !isOwn(url);
      hosts.set(url.host, url);
      return isNew;
    },
    refusal(url, isSeed) {
      if (!isSeed && !isOwn(new URL(url))) return "out-of-scope";
      if (url.length > LIMITS.urlLength || new URL(url).host.length > 253) return "url-too-long";
      if (isExcluded(url)) return "excluded";
      return isSeed || include.length === 0 || isIncluded(url) ? undefined : "not-included";
    },
  };
}
