// A crawl that finds everything in the cache loads no browser code, and one without a queue nothing of Redis.
import { namesFirefox } from "../session/browser-choice.ts";
import { type CrawlSession, hasOwnCookies, keepsCookies } from "../session/crawl-session.ts";
import { withCookieJar } from "./cookie-jar.ts";
import type { Renderer } from "./renderer.ts";

/** The renderer that the options ask for. With a queue, `onWidth` hears how many pages its workers can take. */
export async function openRenderer(session: CrawlSession, onWidth: (pages: number) => void): Promise<Renderer> {
  const { queue, render, browser } = session.options;
  if (queue || !render || namesFirefox(browser)) {
    const forgetful = queue
      ? await (await import("./queue/remote-renderer.ts")).openRemoteRenderer(queue, session, onWidth)
      : render
        ? (await import("./firefox/firefox-renderer.ts")).openFirefoxRenderer(session)
        : (await import("./http/http-renderer.ts")).openHttpRenderer(session);
    return keepsCookies(session) ? withCookieJar(forgetful, session) : forgetful;
  }
  const local = (await import("./chromium/chromium-renderer.ts")).openChromiumRenderer(session);
  // Given cookies of its own, a local Chromium keeps them all itself.
  return keepsCookies(session) && !hasOwnCookies(session) ? withCookieJar(local, session) : local;
}
