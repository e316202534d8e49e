import type { Settings } from "../../cache/metadata.ts";
import type { Options } from "../options.ts";
import { namesFirefox } from "../session/browser-choice.ts";
import type { Credentials } from "../session/credentials.ts";

/** What is recorded with each page: the options that were set, and no secret. */
export function settingsOf(options: Options, credentials: Credentials): Settings {
  const { userAgent, mobile, stealth, wait, waitFor, profile, screenshot, assets, aria } = options;
  const { locale, keepCookies, allowTracking, block, interact } = options;
  const headers = options.header.map((line) => line.split(":", 1)[0]?.trim().toLowerCase() ?? "").sort();
  const all: Settings = {
    ...{ userAgent, mobile, stealth, wait, waitFor, profile, screenshot, assets, aria },
    ...{ locale, keepCookies, allowTracking, interact },
    block: block.length > 0 ? block.toSorted() : undefined,
    noRender: !options.render,
    browser: options.render && namesFirefox(options.browser) ? "firefox" : undefined,
    cookies: options.cookies !== undefined,
    auth: credentials.hasLogin,
    proxy: options.proxy !== undefined,
    headers: headers.length > 0 ? headers : undefined,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined && value !== false));
}

/** Whether a page that was captured with `stored` lacks what `wanted` asks for: a DOM, or what a person finds. */
export function showsLess(stored: Settings, wanted: Settings): boolean {
  const level = ({ noRender, interact }: Settings): number => (noRender ? 0 : interact ? 2 : 1);
  return level(stored) < level(wanted);
}
