// What it takes to start a browser, whichever driver does it.

import { RendergapError } from "../../../../errors.ts";
import type { ProxyServer } from "../../../session/proxy.ts";
import { type FoundBrowser, requireDisplay } from "../../browser/programs.ts";
import { causeInError } from "../../browser/start-failure.ts";
import { featureFlags } from "./features.ts";
import { type BrowserWish, findBrowser } from "./find-browser.ts";

export interface LaunchOptions extends BrowserWish {
  stealth: boolean;
  proxy?: ProxyServer;
  /** Lets pages reach the local network; see local-network.ts. */
  local?: boolean;
  /** For Accept-Language. No tab can be told to send none, so the whole browser is. */
  languages?: string;
}

export interface Launched<Browser> extends FoundBrowser {
  browser: Browser;
  /** Why the sandbox is off, if it is. */
  unsandboxed?: string;
}

const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  // Frames of other sites stay in their page's process, where their requests and timers can be seen.
  "--disable-site-isolation-trials",
  "--disable-smooth-scrolling",
  "--window-size=1280,900",
];

export const flagsFor = ({ headed, local, languages }: LaunchOptions): string[] => [
  ...FLAGS,
  ...featureFlags(local ? ["LocalNetworkAccessChecks"] : []),
  ...(languages === undefined ? [] : [`--accept-lang=${languages}`]),
  // The headless shell has no popup blocker.
  ...(headed ? [] : ["--block-new-web-contents"]),
];

/** Finds the browser and starts it: with its sandbox, unless that cannot run. */
export async function launch<Browser>(
  options: LaunchOptions,
  start: (path: string, options: LaunchOptions, sandbox: boolean) => Promise<Browser>,
): Promise<Launched<Browser>> {
  const found = findBrowser(options);
  if (options.headed) requireDisplay();
  let unsandboxed = process.getuid?.() === 0 && process.platform === "linux" ? "it cannot run as root" : undefined;
  try {
    const browser = await start(found.path, options, !unsandboxed).catch((error: unknown) => {
      if (unsandboxed || !/sandbox/i.test(String(error).replaceAll("--no-sandbox", ""))) throw error;
      unsandboxed = "this system does not allow it";
      return start(found.path, options, false);
    });
    return { ...found, browser, unsandboxed };
  } catch (cause) {
    const message = `The browser at ${found.path} did not start (${causeInError(cause)}). Name another with --browser, or run: rendergap doctor --install`;
    throw new RendergapError("browser-failed", message, { cause });
  }
}
