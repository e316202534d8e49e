import { DEFAULTS } from "../../options.ts";
import { identityFor } from "../../session/user-agent.ts";
import { openBrowser } from "./drivers/choose-driver.ts";
import { installBrowser } from "./drivers/install-browser.ts";
import { openTab, requireShadowRoots } from "./tab.ts";

const FOUND_BY = { setting: "as set", playwright: "Playwright's", system: "the system's" };

/** Starts the browser that a crawl would use, and describes it. */
export async function tryBrowser({ browser: path, install }: { browser?: string; install?: boolean }): Promise<string> {
  try {
    const { browser, unsandboxed, ...found } = await openBrowser({ browser: path, headed: false, stealth: false });
    try {
      const { userAgent } = browser;
      const context = await browser.newContext({ userAgent, insecure: false });
      await requireShadowRoots(
        await openTab(context, { ...DEFAULTS, identity: identityFor(DEFAULTS, userAgent), marks: [] }),
      );
      const sandbox = unsandboxed ? `off, because ${unsandboxed}` : "on";
      return `${found.path} (${FOUND_BY[found.foundBy]}), version ${browser.version}, sandbox ${sandbox}`;
    } finally {
      await browser.close();
    }
  } catch (error) {
    if (!install || path) throw error;
    installBrowser();
    return tryBrowser({});
  }
}
