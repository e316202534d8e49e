import { driveDirectly } from "./direct.ts";
import type { Browser } from "./driver.ts";
import { isHeadlessShell } from "./find-browser.ts";
import { type Launched, type LaunchOptions, launch } from "./launch.ts";

/** The direct driver wherever it will do. Playwright knows how to tame a full browser, save storage and be stealthy. */
export function openBrowser(options: LaunchOptions, { keepsStorage = false } = {}): Promise<Launched<Browser>> {
  return launch(options, async (path, _, sandbox) => {
    const isPlain = isHeadlessShell(path) && !options.headed && !options.stealth && !keepsStorage;
    const drive = isPlain ? driveDirectly : (await import("./playwright.ts")).driveWithPlaywright;
    return drive(path, options, sandbox);
  });
}
