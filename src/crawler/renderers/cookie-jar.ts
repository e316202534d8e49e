import { headerValues } from "../../cache/headers.ts";
import { siteOf } from "../../cache/hosts.ts";
import type { Cookie } from "../session/cookie-file.ts";
import { type CrawlSession, hasOwnCookies } from "../session/crawl-session.ts";
import type { Capture, Renderer } from "./renderer.ts";

/** As in a browser. Some sites set a cookie of a new name with every page. */
const MOST_PER_SITE = 180;

const keyOf = ({ name, domain, path }: Cookie): string => `${name} ${domain} ${path}`;

/**
 * Carries cookies from page to page for a renderer that keeps none. A signed-in crawl carries them all. Any other
 * carries two kinds, since sites shut out a visitor who drops them: those that the server sets with a page, and those
 * set on the way through a redirect.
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
    jar.delete(keyOf(cookie));
    jar.set(keyOf(cookie), cookie);
    const [oldest = ""] = jar.keys();
    if (!keepsAll && jar.size > MOST_PER_SITE) jar.delete(oldest);
  }
  for (const cookie of [...(profile?.read().cookies ?? []), ...credentials.cookies]) put(cookie);

  /** Only what this page changed, so that it does not undo the work of one that ran beside it. */
  function update(given: Cookie[], after: Cookie[], { headers, redirectsTo }: Capture): void {
    const named = new Set(headerValues(headers, "set-cookie").map((cookie) => cookie.split("=", 1)[0]?.trim()));
    const before = new Map(given.map((cookie) => [keyOf(cookie), cookie]));
    const left = new Set(after.map(keyOf));
    const isSame = (a: Cookie, b: Cookie | undefined): boolean => a.value === b?.value && a.expires === b.expires;
    const removed = given.filter((cookie) => !left.has(keyOf(cookie)) && (keepsAll || named.has(cookie.name)));
    const changed = after.filter(
      (cookie) => !isSame(cookie, before.get(keyOf(cookie))) && (keepsAll || redirectsTo || named.has(cookie.name)),
    );
    for (const cookie of removed) jarOf(cookie.domain).delete(keyOf(cookie));
    for (const cookie of changed) put(cookie);
    if (removed.length + changed.length > 0) profile?.saveCookies([...jarOf("").values()]);
  }

  return {
    close: renderer.close,
    async visit(request) {
      const given = [...jarOf(new URL(request.url).hostname).values()];
      const { cookies, ...capture } = await renderer.visit({ ...request, cookies: given });
      if (cookies) update(given, cookies, capture);
      return capture;
    },
  };
}
