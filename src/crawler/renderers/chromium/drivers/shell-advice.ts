import type { FoundBrowser } from "../../browser/programs.ts";
import { isHeadlessShell } from "./find-browser.ts";

/** Undefined where the browser is a headless shell already. */
export function shellAdvice({ path, foundBy }: FoundBrowser): string | undefined {
  const unset = foundBy === "setting" ? "leave out --browser and RENDERGAP_BROWSER, and " : "";
  return isHeadlessShell(path)
    ? undefined
    : `Chromium's headless shell would be faster than this browser. To use it, ${unset}run: rendergap doctor --install`;
}
