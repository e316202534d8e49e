// A crawl that finds everything in the cache loads no browser code, and one without a queue nothing of Redis.
import { type CrawlSession, hasOwnCookies, keepsCookies } from "../session/crawl-session.ts";
import { withCookieJar } from "./cookie-jar.ts";
import type { Renderer } from "./renderer.ts";

/** The renderer that the options ask for. With a queue, `onWidth` hears how many pages its workers can take. */
export async function openRenderer(session: CrawlSession, onWidth: (pages: number) => void): Promise<Renderer> {
  const { queue } = session.options;
  if (queue) {
    const { openRemoteRenderer } = await import("./queue/remote-renderer.ts");
    const remote = await openRemoteRenderer(queue, session, onWidth);
    return keepsCookies(session) ? withCookieJar(remote, session) : remote;
  }
  const local = (await import("./chromium/local-renderer.ts")).openLocalRenderer(session);
  // Given cookies of its own, the local browser keeps them all itself.
  return keepsCookies(session) && !hasOwnCookies(session) ? withCookieJar(local, session) : local;
}
