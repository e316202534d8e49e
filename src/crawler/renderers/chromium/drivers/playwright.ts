import { type BrowserContext, chromium, type Browser as PlaywrightBrowser } from "playwright-core";
import { START_TIME } from "../../browser/programs.ts";
import type { BlankPage, Browser } from "./driver.ts";
import { flagsFor, type LaunchOptions } from "./launch.ts";

export async function startPlaywright(
  path: string,
  options: LaunchOptions,
  sandbox: boolean,
): Promise<PlaywrightBrowser> {
  const launcher = options.stealth ? (await import("./stealth.ts")).stealthyChromium() : chromium;
  return launcher.launch({
    executablePath: path,
    headless: !options.headed,
    chromiumSandbox: sandbox,
    // Without its password, with which Playwright would turn the HTTP cache off. `interception.ts` answers the challenge.
    proxy: options.proxy && { server: options.proxy.server },
    args: flagsFor(options),
    ignoreDefaultArgs: ["--disable-popup-blocking"],
    timeout: START_TIME,
    // Signals belong to the program that uses us.
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  });
}

export async function driveWithPlaywright(path: string, options: LaunchOptions, sandbox: boolean): Promise<Browser> {
  const browser = await startPlaywright(path, options, sandbox);
  const disconnected = new Promise<void>((resolve) => browser.once("disconnected", () => resolve()));
  const { userAgent } = await (await browser.newBrowserCDPSession()).send("Browser.getVersion");
  return {
    userAgent,
    disconnected,
    version: browser.version(),
    async newContext({ userAgent, insecure, state }) {
      const context = await browser.newContext({
        userAgent,
        viewport: null,
        acceptDownloads: false,
        ignoreHTTPSErrors: insecure,
        storageState: state,
      });
      return {
        openPage: () => openPage(context),
        cookies: () => context.cookies(),
        addCookies: (cookies) => context.addCookies(cookies),
        state: () => context.storageState({ indexedDB: true }),
        close: () => context.close(),
      };
    },
    close: () => browser.close(),
  };
}

async function openPage(context: BrowserContext): Promise<BlankPage> {
  const page = await context.newPage();
  const ending: BlankPage["ending"] = new Promise((resolve) => {
    page.on("crash", () => resolve("crashed")).on("close", () => resolve("closed"));
  });
  page.on("popup", (popup) => void popup.close().catch(() => {}));
  // Playwright would do the same, but lets a rejection escape if the tab closes meanwhile.
  page.on(
    "dialog",
    (dialog) => void (dialog.type() === "beforeunload" ? dialog.accept() : dialog.dismiss()).catch(() => {}),
  );
  return { ending, session: await context.newCDPSession(page), close: () => page.close() };
}
