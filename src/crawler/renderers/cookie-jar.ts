import { headerValues } from "../../cache/headers.ts";
import { siteOf } from "../../cache/hosts.ts";
import type { Cookie } from "../session/cookie.ts";
import { cookieKey, isRemoved, withChanges } from "../session/cookie-changes.ts";
import { type CrawlSession, hasOwnCookies } from "../session/crawl-session.ts";
import type { Capture, Renderer } from "./renderer.ts";

/** As in a browser. Some sites set a cookie of a new name with every page. */
const MOST_PER_SITE = 180;

/** Whether any cookie of this page may be wanted after it, in a crawl that has none of its own. */
export const passesCookiesOn = ({ redirectsTo, reloadBlocked, headers }: Capture): boolean =>
  !!(redirectsTo || reloadBlocked || headerValues(headers, "set-cookie").length > 0);

/**
 * Carries cookies from page to page for a renderer that keeps none. A crawl that has cookies of its own carries them
 * all. Any other carries those that the server sets with a page, and those set on the way to one.
 */
export function withCookieJar(renderer: Renderer, session: CrawlSession): Renderer {
  const { profile, credentials } = session;
  const keepsAll = hasOwnCookies(session);
  const jars = new Map<string, Map<string, Cookie>>();
  /** A visitor's page gets only its own site's. */
  function jarOf(host: string): Map<string, Cookie> {
    const site = keepsAll ? "" : siteOf(host.replace(/^\./, ""));
    const jar = jars.get(site) ?? new Map();
    jars.set(site, jar);
    return jar;
  }
  function put(cookie: Cookie): void {
    const jar = jarOf(cookie.domain);
    jar.delete(cookieKey(cookie));
    if (!isRemoved(cookie)) jar.set(cookieKey(cookie), cookie);
    const [oldest = ""] = jar.keys();
    if (!keepsAll && jar.size > MOST_PER_SITE) jar.delete(oldest);
  }
  for (const cookie of [...(profile?.read().cookies ?? []), ...credentials.cookies]) put(cookie);

  /** Only what this page changed, so that it does not undo the work of one that ran beside it. */
  function update({ cookies = [], headers, redirectsTo, reloadBlocked }: Capture): void {
    const named = new Set(headerValues(headers, "set-cookie").map((cookie) => cookie.split("=", 1)[0]?.trim()));
    const changes = cookies.filter(({ name }) => keepsAll || redirectsTo || reloadBlocked || named.has(name));
    for (const cookie of changes) put(cookie);
    if (changes.length > 0) profile?.saveCookies([...jarOf("").values()]);
  }

  return {
    close: renderer.close,
    async visit(request) {
      const kept = request.isAnonymous ? [] : [...jarOf(new URL(request.url).hostname).values()];
      const capture = await renderer.visit({ ...request, cookies: withChanges(kept, request.cookies) });
      update(capture);
      return capture;
    },
  };
}
