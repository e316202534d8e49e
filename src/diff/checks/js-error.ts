import { scriptName } from "../script-name.ts";
import type { PageCheck } from "./check.ts";
import { quoted } from "./phrases.ts";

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
      message: `${quoted(error.message)}${error.script ? ` at ${error.script}:${error.line}` : ""}${error.logged ? ", logged with console.error" : ""}.`,
      source: null,
      rendered: error.message,
    })),
};
