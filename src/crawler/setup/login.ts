import { typedPageUrl } from "../../cache/url.ts";
import { type CrawlSettings, parseOptions } from "../options.ts";
import { refuseWhatFirefoxLacks } from "../session/browser-choice.ts";
import { openProfile } from "../session/profile.ts";
import { parseProxy } from "../session/proxy.ts";

export interface LoginOptions extends Pick<CrawlSettings, "browser" | "stealth" | "insecure" | "proxy"> {
  profile: string;
  /** Closes the window, and saves the session. */
  signal?: AbortSignal;
  /** Called once the window shows the page. */
  onOpen?: () => void;
}

/** Opens a window for signing in by hand. Resolves, with the profile's folder, when the person closes it. */
export async function login(
  url: string,
  { profile: name, signal, onOpen, ...settings }: LoginOptions,
): Promise<{ folder: string }> {
  const options = parseOptions(settings);
  refuseWhatFirefoxLacks({ ...options, profile: name });
  const start = typedPageUrl(url);
  const proxy = options.proxy ? parseProxy(options.proxy) : undefined;
  const profile = openProfile(name);
  try {
    const { showLoginWindow } = await import("../renderers/chromium/login-window.ts");
    await showLoginWindow(start, profile, { ...options, proxy, signal, onOpen });
    return { folder: profile.folder };
  } finally {
    profile.release();
  }
}
