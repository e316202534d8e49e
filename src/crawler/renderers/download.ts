import { pageUrl } from "../../cache/url.ts";
import { LIMITS } from "../../limits.ts";
import type { Capture, VisitRequest } from "./renderer.ts";

/** Fetches at most `limit` bytes of a file, following its redirects. `url` is where it was found. */
export type Download = (url: string, limit: number) => Promise<Capture & { url: string }>;

/** Files go through the browser too, so that a site sees one client, with one proxy, login and user agent. */
export function downloadWith(fetch: (request: Pick<VisitRequest, "url" | "download">) => Promise<Capture>): Download {
  return async (start, download) => {
    const visited = [start];
    for (let url = start; ; ) {
      const capture = await fetch({ url, download });
      const next = capture.redirectsTo && pageUrl(capture.redirectsTo);
      // Coming back once may be the site's way to set a cookie.
      const loops = visited.filter((earlier) => earlier === next).length > 1;
      if (!next || loops || visited.push(next) > LIMITS.redirectHops) return { ...capture, url };
      url = next;
    }
  };
}
