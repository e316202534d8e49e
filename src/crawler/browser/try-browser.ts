import { DEFAULTS } from "../options.ts";
import { installBrowser } from "./install.ts";
import { launch } from "./launch.ts";
import { openTab, requireShadowRoots } from "./tab.ts";

const FOUND_BY = { setting: "as set", playwright: "Playwright's", system: "the system's" };

/** Starts the browser that a crawl would use, and describes it. */
export async function tryBrowser({ browser: path, install }: { browser?: string; install?: boolean }): Promise<string> {
  try {
    const { browser, userAgent, unsandboxed, ...found } = await launch({
      browser: path,
      headed: false,
      stealth: false,
    });
    try {
      await requireShadowRoots(await openTab(await browser.newContext(), { ...DEFAULTS, userAgent, pausesAll: false }));
      const sandbox = unsandboxed ? `off, because ${unsandboxed}` : "on";
      return `${found.path} (${FOUND_BY[found.foundBy]}), version ${browser.version()}, sandbox ${sandbox}`;
    } finally {
      await browser.close();
    }
  } catch (error) {
    if (!install || path) throw error;
    installBrowser();
    return tryBrowser({});
  }
}
