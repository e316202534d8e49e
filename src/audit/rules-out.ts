import { isDestination } from "../cache/page.ts";
import { SITE_CHECKS } from "./checks/all.ts";
import type { OtherCrawl, SiteObservation } from "./checks/site-check.ts";
import type { Site } from "./site.ts";

/**
 * Whether the crawl would have found this, were it there. One that did not see the page whole says nothing about it.
 * `other` is the crawl that found it, where that is at hand.
 */
export function rulesOut(site: Site, finding: SiteObservation & { check: string }, other?: OtherCrawl): boolean {
  const page = site.graph().nodeOf(finding.url)?.page;
  const check = SITE_CHECKS.find(({ id }) => id === finding.check);
  if (!page || page.error || page.unfinished || (page.status ?? 0) >= 400) return false;
  const theirs = other?.site.graph().nodeOf(other.url)?.page;
  const wasUnrendered = !!theirs && !!other?.site.analysis(theirs, "settings").noRender;
  if (!!site.analysis(page, "settings").noRender !== wasUnrendered && !check?.needsNoDom?.(finding)) return false;
  // Firefox cannot follow a click handler into the functions that it calls.
  if (page.browser && !theirs?.browser && finding.check === "uncrawlable-link" && finding.cause === "handler")
    return false;
  const itself = { site, url: finding.url, own: String, hostless: String };
  return check ? (check.rulesOut?.(site, finding, other ?? itself) ?? true) : isDestination(page);
}
