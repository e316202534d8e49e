// Which engine `--browser` or RENDERGAP_BROWSER asks for, and what cannot be asked of Firefox.
import { realpathSync } from "node:fs";
import { flagOf } from "../../cache/settings.ts";
import { RendergapError } from "../../errors.ts";

/** These name no program, so a form or a config file that nobody has vouched for may give them. */
export const BROWSER_NAMES = ["chromium", "firefox"] as const;

/** The options that need what only Chromium's protocol offers, and why. */
const NEED_CHROMIUM = {
  interact: "rendergap does not act on pages in Firefox",
  aria: "Firefox does not show its accessibility tree",
  mobile: "Firefox cannot act as a phone",
  stealth: "its disguise is made for Chromium",
  profile: "Firefox starts with a fresh profile, and can be given only cookies",
  incremental: "Firefox does not tell the exact bytes of what a page has used",
  queue: "workers render in Chromium",
};

/** What the user has given, if anything: a name or a path. */
export const browserSetting = (browser: string | undefined): string | undefined =>
  (browser ?? process.env.RENDERGAP_BROWSER) || undefined;

export function namesFirefox(browser: string | undefined): boolean {
  const setting = browserSetting(browser);
  if (!setting) return false;
  const isFirefox = (path: string): boolean => /(?:^|[/\\.])firefox[^/\\]*[/\\]?$/i.test(path);
  try {
    return isFirefox(setting) || isFirefox(realpathSync(setting));
  } catch {
    return false;
  }
}

export type BrowserName = (typeof BROWSER_NAMES)[number];

export const isBrowserName = (text: unknown): text is BrowserName => BROWSER_NAMES.some((name) => name === text);

export const engineOf = (browser: string | undefined): BrowserName => (namesFirefox(browser) ? "firefox" : "chromium");

/** `browser` if that is of this engine, and else the setting that has one found. */
export const settingFor = (engine: BrowserName, browser?: string): string | undefined =>
  engineOf(browser) === engine ? browser : engine;

/** Throws if `browser` asks for Firefox. `what` is a flag, or the subject of a sentence. */
export function refuseFirefox(what: string, why: string, browser: string | undefined): void {
  if (!namesFirefox(browser)) return;
  const advice = browser ? "Use" : "RENDERGAP_BROWSER asks for Firefox, so add";
  throw new RendergapError("usage", `${what} needs Chromium: ${why}. ${advice} --browser chromium.`);
}

export function refuseWhatFirefoxLacks(options: { browser?: string } & Partial<Record<string, unknown>>): void {
  const [option, why] = Object.entries(NEED_CHROMIUM).find(([name]) => options[name]) ?? [];
  if (option && why) refuseFirefox(flagOf(option), why, options.browser);
}
