import { isDeepStrictEqual } from "node:util";
import type { CrawlRequest } from "../../cache/crawl-record.ts";
import { type CrawlSettings, DEFAULTS, type Options } from "../options.ts";
import { engineOf } from "../session/browser-choice.ts";

/** Those that say which pages are crawled, and how. None holds a secret or a path, or belongs to one run alone. */
const REPEATABLE = [
  ...(["depth", "maxPages", "include", "exclude", "subdomains", "external", "ignoreParam", "trapLimit"] as const),
  ...(["order", "seed", "sitemap", "delay", "timeout", "ignoreRobots", "allowTracking", "block", "render"] as const),
  ...(["wait", "waitFor", "interact", "screenshot", "assets", "aria", "userAgent", "mobile", "locale"] as const),
  ...(["keepCookies", "stealth", "insecure", "profile"] as const),
];

/** The repeatable options that are not at their defaults. */
export function repeatable(options: Record<string, unknown>): CrawlSettings {
  const set = REPEATABLE.filter((name) => !isDeepStrictEqual(options[name] ?? DEFAULTS[name], DEFAULTS[name]));
  const browser = options.browser === "firefox" && { browser: "firefox" };
  return { ...Object.fromEntries(set.map((name) => [name, options[name]])), ...browser };
}

/** What it takes to make a crawl again, as it is kept until the crawl has finished. A list's pages say that they are on it. */
export function requestOf(
  { seeds, fromList, sitemap }: { seeds: string[]; fromList: string[]; sitemap: string | boolean },
  options: Options,
): CrawlRequest {
  const listed = new Set(fromList);
  return {
    urls: seeds.filter((url) => !listed.has(url)),
    options: { ...repeatable({ ...options, sitemap, browser: options.render && engineOf(options.browser) }) },
    isFinished: false,
  };
}
