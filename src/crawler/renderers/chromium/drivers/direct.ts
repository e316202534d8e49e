// Drives the headless shell without Playwright, whose own session with each tab doubles the protocol's traffic.

import { type Cookie, inOwnForm, inProtocolForm } from "../../../session/cookie.ts";
import { START_TIME } from "../../browser/programs.ts";
import { causeInLog } from "../../browser/start-failure.ts";
import type { BlankPage, Browser, Context, ContextOptions } from "./driver.ts";
import type { LaunchOptions } from "./launch.ts";
import type { Connection } from "./pipe.ts";
import { startShell } from "./shell-process.ts";

const MEDIA = Object.entries({
  "prefers-color-scheme": "light",
  "prefers-reduced-motion": "no-preference",
  "prefers-contrast": "no-preference",
  "forced-colors": "none",
}).map(([name, value]) => ({ name, value }));

/** Its contexts take the cookies of a state, and none of its storage. */
export async function driveDirectly(path: string, options: LaunchOptions, sandbox: boolean): Promise<Browser> {
  const shell = startShell(path, options, sandbox);
  const patience = setTimeout(shell.close, START_TIME);
  const { product, userAgent } = await shell.browser
    .send("Browser.getVersion")
    .catch(async () => {
      await shell.close();
      throw new Error(causeInLog(shell.lastWords()));
    })
    .finally(() => clearTimeout(patience));
  return {
    userAgent,
    version: product.replace(/^.*\//, ""),
    disconnected: shell.closed.then(() => void shell.close()),
    newContext: (contextOptions) => openContext(shell, contextOptions),
    close: shell.close,
  };
}

async function openContext(connection: Connection, { insecure, state }: ContextOptions): Promise<Context> {
  const { browser } = connection;
  const own = await browser.send("Target.createBrowserContext");
  async function addCookies(given: Cookie[]): Promise<void> {
    if (given.length > 0) await browser.send("Storage.setCookies", { ...own, cookies: inProtocolForm(given) });
  }
  await Promise.all([
    browser.send("Browser.setDownloadBehavior", { ...own, behavior: "deny" }),
    addCookies(state?.cookies ?? []),
  ]);
  return {
    cookies: async () => inOwnForm((await browser.send("Storage.getCookies", own)).cookies),
    addCookies,
    openPage: () => openPage(connection, own.browserContextId, insecure),
    close: async () => void (await browser.send("Target.disposeBrowserContext", own)),
  };
}

async function openPage(
  { browser, sessionOf }: Connection,
  browserContextId: string,
  insecure: boolean,
): Promise<BlankPage> {
  const target = await browser.send("Target.createTarget", { url: "about:blank", browserContextId });
  const { sessionId } = await browser.send("Target.attachToTarget", { ...target, flatten: true });
  const { session, detached } = sessionOf(sessionId);
  const ending: BlankPage["ending"] = new Promise((resolve) => {
    session.on("Inspector.targetCrashed", () => resolve("crashed"));
    void detached.then(() => resolve("closed"));
  });
  session.on("Page.javascriptDialogOpening", ({ type }) => {
    session.send("Page.handleJavaScriptDialog", { accept: type === "beforeunload" }).catch(() => {});
  });
  await Promise.all([
    session.send("Emulation.setFocusEmulationEnabled", { enabled: true }),
    session.send("Emulation.setEmulatedMedia", { features: MEDIA }),
    insecure && session.send("Security.setIgnoreCertificateErrors", { ignore: true }),
  ]);
  return { session, ending, close: async () => void (await browser.send("Target.closeTarget", target)) };
}
