import { rememberedByText } from "../../../remembering.ts";
import { cookieChanges } from "../../session/cookie-changes.ts";
import { type CrawlSession, hasOwnCookies } from "../../session/crawl-session.ts";
import { type Identity, identityFor, languageFor } from "../../session/user-agent.ts";
import { type CrawlTab, openBrowserRenderer } from "../browser/browser-renderer.ts";
import { anyInLocalNetwork } from "../browser/local-network.ts";
import { passesCookiesOn } from "../cookie-jar.ts";
import type { Renderer } from "../renderer.ts";
import type { Connection } from "./connection.ts";
import { launchFirefox } from "./launch.ts";
import { startFunction } from "./start-script.ts";
import { openTab } from "./tab.ts";
import { type Visiting, visitIn } from "./visit/visit.ts";

const EVENTS = [
  ...["beforeRequestSent", "responseStarted", "responseCompleted", "fetchError", "authRequired"].map(
    (name) => `network.${name}`,
  ),
  ...["contextCreated", "contextDestroyed", "domContentLoaded", "load"].map((name) => `browsingContext.${name}`),
  ...["Started", "Committed", "Failed"].map((stage) => `browsingContext.navigation${stage}`),
  "log.entryAdded",
];

/** It keeps no cookie from one page to the next: each begins with those of its request. */
export function openFirefoxRenderer(session: CrawlSession): Renderer {
  const { options, credentials, warn } = session;

  async function openCrawlTab(connection: Connection, visiting: Visiting): Promise<CrawlTab> {
    const tab = await openTab(connection, visiting.identity);
    const { makeReady, park, close } = tab;
    return {
      ...{ makeReady, park, close },
      async before({ url, cookies = [] }) {
        await tab.awaitPageOf(new URL(url).origin);
        for (const { name } of await tab.cookies.replace(cookies)) warn(`Firefox does not take the cookie "${name}".`);
      },
      visit: (request, context) => visitIn(tab, visiting, request, context),
      async after({ cookies = [] }, capture) {
        if (hasOwnCookies(session) || passesCookiesOn(capture))
          capture.cookies = cookieChanges(cookies, await tab.cookies.all());
      },
    };
  }

  return openBrowserRenderer(session, async ({ local }) => {
    const firefox = await launchFirefox({ ...options, ...languageFor(options), local, proxy: credentials.proxy });
    const { connection, version, close } = firefox;
    const identity = identityFor(options, firefox.userAgent);
    // Firefox's own guard holds only for frames.
    const isBarred = rememberedByText(async (host) => !local && anyInLocalNetwork([new URL(`http://${host}`)]));
    const prepared = prepare(connection, identity, session);
    prepared.catch(() => {});
    return {
      ...{ name: "firefox", version, close, disconnected: connection.closed, isSignedIn: false },
      openTab: () => prepared.then(() => openCrawlTab(connection, { identity, isBarred })),
    };
  });
}

/** What holds for every tab. */
async function prepare({ send }: Connection, { userAgent }: Identity, { options }: CrawlSession): Promise<void> {
  await Promise.all([
    send("session.subscribe", { events: ["script.message", ...EVENTS] }),
    send("network.addIntercept", { phases: ["beforeRequestSent", "authRequired"] }),
    send("script.addPreloadScript", {
      functionDeclaration: startFunction(options),
      arguments: [{ type: "channel", value: { channel: "announcements" } }],
    }),
    send("browser.setDownloadBehavior", { downloadBehavior: { type: "denied" } }),
    send("emulation.setUserAgentOverride", { userAgent }),
  ]);
}
