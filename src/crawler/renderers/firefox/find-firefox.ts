import { delimiter } from "node:path";
import { RendergapError } from "../../../errors.ts";
import { browserSetting, namesFirefox } from "../../session/browser-choice.ts";
import { type FoundBrowser, isFile, macApplications, programAt, within } from "../browser/programs.ts";

/** Its protocol has grown with every release, and this is the oldest with which rendergap is tested. */
export const OLDEST_FIREFOX = 153;

const COMMANDS = ["firefox", "firefox-esr"];
const APPS = ["Firefox", "Firefox Developer Edition", "Firefox Nightly"];
const IN_APP = ".app/Contents/MacOS/firefox";

/** The one at the path that `browser` gives, or else the system's. */
export function findFirefox(browser: string | undefined): FoundBrowser {
  const setting = browserSetting(browser) ?? "";
  if (namesFirefox(setting) && !COMMANDS.includes(setting.toLowerCase()))
    return programAt(setting, setting.replace(/\.app\/?$/, IN_APP));
  const path = firefoxPaths(process.platform, process.env).find(isFile);
  if (path) return { path, foundBy: "system" };
  throw new RendergapError(
    "no-browser",
    "Found no Firefox. Install it from firefox.com (on Debian: apt-get install firefox-esr), or give --browser its path.",
  );
}

export function firefoxPaths(platform: NodeJS.Platform, env: NodeJS.ProcessEnv): string[] {
  if (platform === "win32")
    return within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], ["Mozilla Firefox/firefox.exe"]);
  const apps = platform === "darwin" ? APPS.map((name) => name + IN_APP) : [];
  return [...within(macApplications(), apps), ...within(env.PATH?.split(delimiter) ?? [], COMMANDS)];
}
