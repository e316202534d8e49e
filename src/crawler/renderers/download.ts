import { domainOf, webAddress, withoutWww } from "../../cache/url.ts";
import { LIMITS } from "../../limits.ts";
import type { Cookie } from "../session/cookie.ts";
import { withChanges } from "../session/cookie-changes.ts";
import type { Capture, VisitRequest } from "./renderer.ts";

export type Manner = Pick<VisitRequest, "isAnonymous">;

/** Fetches at most `limit` bytes of a file, following its redirects. `url` is where it was found. */
export type Download = (url: string, limit: number, manner?: Manner) => Promise<Capture & { url: string }>;

const bareHost = (url: string): string => withoutWww(domainOf(url));

/** Files go through the browser too, so that a site sees one client, with one proxy, login and user agent. */
export function downloadWith(
  fetch: (request: Manner & Pick<VisitRequest, "url" | "download" | "cookies">) => Promise<Capture>,
): Download {
  return async (start, download, manner) => {
    const visited = [start];
    let cookies: Cookie[] = [];
    for (let url = start; ; ) {
      const isAnonymous = manner?.isAnonymous || bareHost(url) !== bareHost(start);
      const capture = await fetch({ url, download, cookies, isAnonymous });
      const next = capture.redirectsTo && webAddress(capture.redirectsTo);
      // Coming back once may be the site's way to set a cookie.
      const loops = visited.filter((earlier) => earlier === next).length > 1;
      if (!next || loops || visited.push(next) > LIMITS.redirectHops) return { ...capture, url };
      url = next;
      cookies = withChanges(cookies, capture.cookies);
    }
  };
}
