import { DEFAULTS } from "../../options.ts";
import { isBrowserName } from "../../session/browser-choice.ts";
import { identityFor } from "../../session/user-agent.ts";
import { whereFound } from "../browser/programs.ts";
import { openBrowser } from "./drivers/choose-driver.ts";
import { findBrowser, isHeadlessShell } from "./drivers/find-browser.ts";
import { installBrowser } from "./drivers/install-browser.ts";
import { shellAdvice } from "./drivers/shell-advice.ts";
import { openTab, requireShadowRoots } from "./tab.ts";

/** Starts the browser that a crawl would use, and describes it. `install` gets one if none works, and a missing shell. */
export async function tryBrowser({ browser: path, install }: { browser?: string; install?: boolean }): Promise<string> {
  if (!install || (path && !isBrowserName(path))) return described(path);
  const description = await described(path).catch(() => undefined);
  if (description && hasShell()) return description;
  installBrowser({ onlyShell: description !== undefined });
  return described(path);
}

function hasShell(): boolean {
  try {
    return [undefined, ""].some((browser) => isHeadlessShell(findBrowser({ browser, headed: false }).path));
  } catch {
    return false;
  }
}

async function described(path: string | undefined): Promise<string> {
  const { browser, unsandboxed, ...found } = await openBrowser({ browser: path, headed: false, stealth: false });
  try {
    const { userAgent } = browser;
    const context = await browser.newContext({ userAgent, insecure: false });
    await requireShadowRoots(
      await openTab(context, { ...DEFAULTS, identity: identityFor(DEFAULTS, userAgent), marks: [] }),
    );
    const sandbox = unsandboxed ? `off, because ${unsandboxed}` : "on";
    const facts = `${whereFound(found)}, version ${browser.version}, sandbox ${sandbox}`;
    return [facts, shellAdvice(found) ?? []].flat().join(". ");
  } finally {
    await browser.close();
  }
}
