import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";
import { RendergapError } from "../../../../errors.ts";
import { browserSetting, namesFirefox } from "../../../session/browser-choice.ts";
import { type FoundBrowser, isFile, macApplications, programAt, within } from "../../browser/programs.ts";

export interface BrowserWish {
  browser?: string;
  headed: boolean;
}

const SHELLS = ["chromium-headless-shell", "chrome-headless-shell"];
const COMMANDS = [
  "chromium",
  "chromium-browser",
  "google-chrome-stable",
  "google-chrome",
  "microsoft-edge-stable",
  "microsoft-edge",
];

/** A setting that names Firefox is for rendering, and leaves it open which Chromium prints a PDF. */
export function findBrowser({ browser, headed }: BrowserWish): FoundBrowser {
  const setting = browserSetting(browser);
  const isName = /^chromium$/i.test(setting ?? "") && !isFile(setting ?? "");
  if (setting && !isName && !namesFirefox(setting))
    return programAt(setting, setting.replace(/([^/]+)\.app\/?$/, "$1.app/Contents/MacOS/$1"));
  const own = playwrightPaths(headed).find(isFile);
  if (own) return { path: own, foundBy: "playwright" };
  const system = systemPaths(process.platform, process.env, headed).find(isFile);
  if (system) return { path: system, foundBy: "system" };
  throw new RendergapError(
    "no-browser",
    "Found no Chromium, Chrome or Edge. Install one with: rendergap doctor --install",
  );
}

export const isHeadlessShell = (path: string): boolean => /headless[-_]shell/.test(basename(path));

/**
 * The headless shell comes first wherever no window is wanted: it is nearly twice as fast. Playwright takes long to
 * load, so it is asked for its path only if the usual folders leave a doubt.
 */
function playwrightPaths(headed: boolean): string[] {
  const require = createRequire(import.meta.url);
  const { browsers } = require(join(dirname(require.resolve("playwright-core/package.json")), "browsers.json")) as {
    browsers: { name: string; revision: string }[];
  };
  const build = browsers.find(({ name }) => name === "chromium")?.revision;
  const shellsIn = (store: string): string[] => {
    const folder = join(store, `chromium_headless_shell-${build}`);
    const systems = !headed && existsSync(folder) ? readdirSync(folder) : [];
    const names = ["chrome-headless-shell", "chrome-headless-shell.exe", "headless_shell"];
    return systems.flatMap((system) => names.map((name) => join(folder, system, name)));
  };
  if (!process.env.PLAYWRIGHT_BROWSERS_PATH) {
    const store = join(cachesFolder(), "ms-playwright");
    const shells = shellsIn(store);
    if (shells.length > 0 || !existsSync(join(store, `chromium-${build}`))) return shells;
  }
  const full = (require("playwright-core") as typeof import("playwright-core")).chromium.executablePath();
  return [...shellsIn(full.replace(/chromium-\d+[/\\].*/, "")), full];
}

function cachesFolder(): string {
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches");
  if (process.platform === "win32") return process.env.LOCALAPPDATA || join(homedir(), "AppData", "Local");
  return process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
}

export function systemPaths(platform: NodeJS.Platform, env: NodeJS.ProcessEnv, headed: boolean): string[] {
  if (platform === "win32") {
    return within(
      [env.LOCALAPPDATA, env.PROGRAMFILES, env["PROGRAMFILES(X86)"]],
      [
        "Chromium/Application/chrome.exe",
        "Google/Chrome/Application/chrome.exe",
        "Microsoft/Edge/Application/msedge.exe",
      ],
    );
  }
  const onPath = within(env.PATH?.split(delimiter) ?? [], headed ? COMMANDS : [...SHELLS, ...COMMANDS]);
  if (platform !== "darwin") return onPath;
  const apps = ["Chromium", "Google Chrome", "Microsoft Edge"].map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [...within(macApplications(), apps), ...onPath];
}
