import type { PageRequest, ScriptError } from "../../../../cache/metadata.ts";
import { withoutFragment } from "../../../../cache/url.ts";
import type { LoggedRequest } from "./logged-request.ts";
import type { Notes } from "./page-notes.ts";

/**
 * The scripts that the network delivered, or was never asked for, and that did not run. A type of `text/html` alone
 * proves nothing: an old-fashioned script runs under it.
 */
export function refusedScripts(
  page: string,
  requests: LoggedRequest[],
  { loadedScripts, failedScripts, refusedLine }: Notes,
  errors: ScriptError[],
): PageRequest[] {
  const urlsIn = (lines: string): Set<string> => new Set(lines.split("\n").map(withoutFragment));
  const [loaded, failed] = [urlsIn(loadedScripts), urlsIn(failedScripts)];
  const unreadable = new Set(
    errors.flatMap(({ message, script }) => (message.startsWith("SyntaxError") ? script : [])),
  );
  const scripts = requests.filter(({ type }) => type === "Script");

  const mistyped = scripts.flatMap(
    ({ url, finalUrl, status = 0, finished, contentType = "", isStopped, mayBeModule }) => {
      if (isStopped || !finished || status >= 400 || /(?:java|ecma|j)script|json|css|wasm/.test(contentType)) return [];
      const isNoCode = /html/.test(contentType) && (unreadable.has(url) || unreadable.has(finalUrl));
      // A module that is imported has no element to fire an event, and never runs under a wrong type.
      if (!isNoCode && !failed.has(url) && !(mayBeModule && !loaded.has(url))) return [];
      const error = `the server answered with ${/html/.test(contentType) ? "HTML" : contentType || "no type"}`;
      return { url, type: "script", status, error };
    },
  );

  // A module fails with any that it imports, and then it is that one which is named.
  const faulty = scripts.filter(
    ({ error, status = 0, isStopped }) => isStopped || error !== undefined || status >= 400,
  );
  const explained = new Set([...mistyped, ...faulty].map(({ url }) => url));
  const hasFailedImport = [...explained].some((url) => !failed.has(url) && !loaded.has(url));
  const others = [...failed].filter(
    (url) => /^https?:/.test(url) && !explained.has(url) && !loaded.has(url) && !hasFailedImport,
  );
  const inline = { url: page, type: "script", error: `the page's policy refuses the one at line ${refusedLine}` };
  return [
    ...mistyped,
    ...others.map((url) => ({ url, type: "script", error: "the browser refused it" })),
    ...(refusedLine > 0 ? [inline] : []),
  ];
}
