import { format } from "node:util";
import { type ErrorPlace, type ScriptErrors, scriptErrors } from "../../browser/visit/script-errors.ts";
import type { TabOperation } from "../tab-operation.ts";

interface Shown {
  description?: string;
  value?: unknown;
}

const textOf = ({ description, value }: Shown): string => String(description ?? value).split("\n    at ", 1)[0] ?? "";

/** For `%o` and the like, which would put quotes around a string. */
const shownAs = (arg: Shown, at: number): string => (at === 0 ? textOf(arg).replace(/%[oO]/g, "%s") : textOf(arg));

/** Where an error was made, by its own stack: the line that logs it is mostly a framework's. */
function birthplaceOf({ description = "" }: Shown): ErrorPlace | undefined {
  const [, url, line] = /\n {4}at (?:.*?\()?(https?:\S+):(\d+):\d+/.exec(description) ?? [];
  return url ? { url, lineNumber: Number(line) - 1 } : undefined;
}

/** Those of its frames are not the page's. */
export function watchScriptErrors(operation: TabOperation): ScriptErrors["all"] {
  const { note, all } = scriptErrors();
  const ownContexts = new Set<number | undefined>();
  operation.on("Runtime.executionContextCreated", ({ context }) => {
    if (context.auxData?.frameId === operation.frameId) ownContexts.add(context.id);
  });

  operation.on("Runtime.exceptionThrown", ({ exceptionDetails: details }) => {
    const { exception, text, stackTrace, executionContextId } = details;
    if (ownContexts.has(executionContextId))
      note(textOf({ value: text, ...exception }), [...(stackTrace?.callFrames ?? []), details]);
  });
  operation.on("Runtime.consoleAPICalled", ({ type, args, stackTrace, executionContextId }) => {
    if (type !== "error" || args.length === 0 || !ownContexts.has(executionContextId)) return;
    const thrown = args.find(({ subtype }) => subtype === "error");
    const places = [thrown && birthplaceOf(thrown), ...(stackTrace?.callFrames ?? [])];
    note(thrown ? textOf(thrown) : format(...args.map(shownAs)), places, thrown ? "error" : "text");
  });
  return all;
}
