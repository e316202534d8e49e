import { type CrawlSettings, DEFAULTS } from "../crawler/options.ts";
import type { Skip, SkipReason } from "../crawler/policy/skip-reasons.ts";
import { groupedBy } from "../grouping.ts";
import { LIMITS } from "../limits.ts";
import { counted, figure } from "../wording.ts";

/** What a crawl left out, by reason. The advice is for the command line. */
export function leftOut(
  skips: Skip[],
  { depth = DEFAULTS.depth, maxPages = DEFAULTS.maxPages }: CrawlSettings,
): { what: string; advice?: string; examples: string[] }[] {
  const words: Record<SkipReason, [why: string, advice?: string]> = {
    "max-pages": [`past the limit of ${counted(maxPages, "page")}`, "Raise --max-pages to go on"],
    depth: [`more than ${counted(depth, "click")} away`, "Raise --depth to go on"],
    "behind-sitemap": ["linked only from pages that come from a sitemap, whose links are not followed"],
    robots: ["disallowed by robots.txt", "On your own site, use --ignore-robots"],
    "robots-unavailable": ["on a host whose robots.txt answers with an error, which means stay away", "Try later"],
    "host-busy": ["on a host that kept saying it is busy", "Run the same command later"],
    trap: ["in what looks like a spider trap", "If they are real pages, raise --trap-limit"],
    logout: ["that would end the session"],
    "url-too-long": [`longer than the limit of ${figure(LIMITS.urlLength)} characters`],
    excluded: ["matched by --exclude"],
    "not-included": ["not matched by --include"],
    "out-of-scope": ["on other hosts"],
  };
  const groups = groupedBy(skips, ({ skipped }) => skipped);
  return Object.entries(words).flatMap(([reason, [why, advice]]) => {
    const same = groups.get(reason as SkipReason) ?? [];
    const examples = /^(?:robots|trap|logout)/.test(reason)
      ? [...new Set(same.map(({ detail, url }) => detail ?? url))]
      : [];
    return same.length > 0 ? { what: `${counted(same.length, "URL")} ${why}`, advice, examples } : [];
  });
}
