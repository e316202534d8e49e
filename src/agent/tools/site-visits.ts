import { withCacheReader } from "../../audit/cache-reader/open.ts";
import type { Site } from "../../audit/site.ts";
import { dateOf } from "../../cache/layout.ts";
import { placeOf } from "../../cache/place.ts";
import { domainOf } from "../../cache/url.ts";
import { type PageVisits, withPageVisits } from "../../crawler/frontier/chosen-pages.ts";
import type { SkipReason } from "../../crawler/policy/skip-reasons.ts";
import { settingFor } from "../../crawler/session/browser-choice.ts";
import { RendergapError } from "../../errors.ts";
import { absoluteUrl } from "./given-url.ts";
import type { ToolContext } from "./tool.ts";

export const refused = (reason: SkipReason): RendergapError =>
  new RendergapError(
    "refused",
    `The page was not opened: ${reason.startsWith("robots") ? "robots.txt forbids it" : reason}.`,
  );

/**
 * Visits on the hosts of the stored site, and no others, with its user agent and its browser. One that `acts` takes
 * Chromium. Pages are added to the date that is being read, since a new date with a few pages would hide the rest.
 */
export function withSiteVisits<T>(
  given: string,
  context: ToolContext & { acts?: boolean },
  work: (url: string, visits: PageVisits, site: Site) => Promise<T>,
): Promise<T> {
  return withCacheReader(context.place, (reader) => {
    const url = absoluteUrl(given, reader, context.domain);
    const site = reader.site(context.domain);
    const own = site.pages.find((page) => domainOf(page.url) === domainOf(url));
    if (!own)
      throw new RendergapError(
        "refused",
        `That host is out of scope. Keep to ${[...new Set(site.pages.map((page) => domainOf(page.url)))].join(", ")}.`,
      );
    const { userAgent, mobile, stealth } = site.analysis(own, "settings");
    const options = {
      cache: context.place.cache,
      app: context.place.app,
      date: dateOf(own, placeOf(context.place)),
      userAgent,
      mobile,
      stealth,
      browser: settingFor((!context.acts && own.browser) || "chromium"),
      signal: context.signal,
    };
    return withPageVisits([new URL(own.url)], options, (visits) => work(url, visits, site));
  });
}
