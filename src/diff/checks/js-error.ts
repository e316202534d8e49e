import type { ScriptError } from "../../cache/metadata.ts";
import { INLINE_SCRIPT, scriptName } from "../script-name.ts";
import type { PageCheck } from "./check.ts";
import { quoted } from "./phrases.ts";

function placeOf(error: ScriptError, page: string): string {
  if (!error.script) return "";
  const isInline = scriptName(error, page) === INLINE_SCRIPT;
  return isInline ? ` in ${INLINE_SCRIPT}, on line ${error.line}` : ` at ${error.script}:${error.line}`;
}

/** How browsers and libraries word a request that got no answer. */
export const NO_ANSWER = /Failed to fetch|Network ?Error|ChunkLoadError|error loading dynamically imported module/;

/** React reports these as errors, and then draws the page anew. */
const HYDRATION = /Minified React error #4(?:18|2[235])\b|^(?:Error: )?Hydration failed/;
const REDRAWN = {
  cause: "hydration",
  severity: "info",
  message: "React finds that the server's HTML differs from what it draws, and draws that part anew.",
  fix: "Look for what differs between server and browser, such as the time or a random number.",
} as const;

export const jsError: PageCheck = {
  id: "js-error",
  severity: "warning",
  title: "A script fails",
  why: "A script stops at an error, and whatever it had yet to add is missing for visitors and crawlers alike.",
  fix: "Open the page with the browser's console, and mend the line that is named.",
  judges: "loading",
  onPage: ({ metadata: { url, scriptErrors = [] } }) =>
    scriptErrors.map((error) => ({
      cause: `${error.message} in ${scriptName(error, url)}`,
      // Much is written to the console that is no failure, but an Error was thrown by something.
      severity: error.logged === "text" ? "info" : undefined,
      message: `${quoted(error.message)}${placeOf(error, url)}${error.logged ? ", logged with console.error" : ""}.`,
      source: null,
      rendered: error.message,
      ...(HYDRATION.test(error.message) && REDRAWN),
    })),
};
