import { type Browser, type BrowserType, chromium } from "playwright-core";
import { firstLineOf, RendergapError } from "../../errors.ts";
import type { ProxyServer } from "../session/proxy.ts";
import { type BrowserWish, type FoundBrowser, findBrowser } from "./find.ts";

export interface LaunchOptions extends BrowserWish {
  stealth: boolean;
  proxy?: ProxyServer;
  /** Lets pages reach the local network; see local-network.ts. */
  local?: boolean;
}

export interface Launched extends FoundBrowser {
  browser: Browser;
  userAgent: string;
  /** Why the sandbox is off, if it is. */
  unsandboxed?: string;
}

const DISABLED_FEATURES = [
  // With these off, a tab keeps its process and its frame from page to page.
  "RenderDocument",
  "BackForwardCache",
  "PaintHolding",
  "ProactivelySwapBrowsingInstance",
  // These would fetch what we did not ask for.
  "HttpsUpgrades",
  "HttpsFirstBalancedModeAutoEnable",
  "Prerender2",
  "MediaRouter",
  "OptimizationHints",
  "NetworkTimeServiceQuerying",
  "AimEnabled",
  "PreconnectToSearch",
  "AutofillServerCommunication",
  "Translate",
  // Our list replaces Playwright's, and these of its own keep request interception and Edge working.
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "TcpPortRandomizationWin",
  "msForceBrowserSignIn",
];

const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  // Speculation rules would fetch pages past robots.txt and the logout guard, unseen. They are left no room to start.
  // The first feature is Playwright's, whose list ours replaces.
  "--enable-features=CDPScreenshotNewSurface,PrefetchSchedulerTesting:kPrefetchSchedulerTestingActiveSetSizeLimitForBase/0/kPrefetchSchedulerTestingActiveSetSizeLimitForBurst/0",
  // Frames of other sites stay in their page's process, where their requests and timers can be seen.
  "--disable-site-isolation-trials",
  "--disable-smooth-scrolling",
  "--window-size=1280,900",
];

export async function launch(options: LaunchOptions): Promise<Launched> {
  const found = findBrowser(options);
  if (options.headed && process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new RendergapError(
      "no-display",
      "There is no display for the browser's window. Run this on a desktop, or under xvfb-run.",
    );
  }
  const launcher = options.stealth ? (await import("./stealth.ts")).stealthyChromium() : chromium;
  let unsandboxed = process.getuid?.() === 0 && process.platform === "linux" ? "it cannot run as root" : undefined;
  try {
    const browser = await start(launcher, found.path, options, !unsandboxed).catch((error: unknown) => {
      if (unsandboxed || !/sandbox/i.test(String(error).replaceAll("--no-sandbox", ""))) throw error;
      unsandboxed = "this system does not allow it";
      return start(launcher, found.path, options, false);
    });
    const { userAgent } = await (await browser.newBrowserCDPSession()).send("Browser.getVersion");
    return { ...found, browser, userAgent, unsandboxed };
  } catch (cause) {
    const why = /\[err\] (.*(?:error|cannot|missing).*)/i.exec(String(cause))?.[1] ?? firstLineOf(cause);
    const message = `The browser at ${found.path} did not start (${why}). Name another with --browser, or run: rendergap doctor --install`;
    throw new RendergapError("browser-failed", message, { cause });
  }
}

function start(
  launcher: Pick<BrowserType, "launch">,
  path: string,
  { headed, proxy, local }: LaunchOptions,
  sandbox: boolean,
): Promise<Browser> {
  return launcher.launch({
    executablePath: path,
    headless: !headed,
    chromiumSandbox: sandbox,
    // Without its password, with which Playwright would turn the HTTP cache off. `interception.ts` answers the challenge.
    proxy: proxy && { server: proxy.server },
    args: [
      ...FLAGS,
      `--disable-features=${[...DISABLED_FEATURES, ...(local ? ["LocalNetworkAccessChecks"] : [])].join()}`,
      // The headless shell has no popup blocker.
      ...(headed ? [] : ["--block-new-web-contents"]),
    ],
    ignoreDefaultArgs: ["--disable-popup-blocking"],
    timeout: 60_000,
    // Signals belong to the program that uses us.
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  });
}
