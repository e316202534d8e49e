import { format } from "node:util";
import type { ScriptError } from "../../../../cache/metadata.ts";
import { STOPPED } from "../../../in-page/prefetches.ts";
import type { TabOperation } from "../tab-operation.ts";

/** Of each kind, so that a chatty console leaves room for what is uncaught. */
const RECORDED = 100;
const MESSAGE_LENGTH = 1000;

interface Place {
  url?: string;
  lineNumber: number;
}

interface Shown {
  description?: string;
  value?: unknown;
}

const textOf = ({ description, value }: Shown): string => String(description ?? value).split("\n    at ", 1)[0] ?? "";

/** For `%o` and the like, which would put quotes around a string. */
const shownAs = (arg: Shown, at: number): string => (at === 0 ? textOf(arg).replace(/%[oO]/g, "%s") : textOf(arg));

/** Where an error was made, by its own stack: the line that logs it is mostly a framework's. */
function birthplaceOf({ description = "" }: Shown): Place | undefined {
  const [, url, line] = /\n {4}at (?:.*?\()?(https?:\S+):(\d+):\d+/.exec(description) ?? [];
  return url ? { url, lineNumber: Number(line) - 1 } : undefined;
}

/**
 * Collects, each once, the errors that the page's scripts leave uncaught, and those that they log with `console.error`.
 * Those of its frames are not the page's.
 */
export function watchScriptErrors(operation: TabOperation): () => ScriptError[] {
  const [uncaught, logged] = [new Map<string, ScriptError>(), new Map<string, ScriptError>()];
  const ownContexts = new Set<number | undefined>();
  operation.on("Runtime.executionContextCreated", ({ context }) => {
    if (context.auxData?.frameId === operation.frameId) ownContexts.add(context.id);
  });

  /** Our stand-ins for built-ins have no URL, and are not where the fault lies. */
  function note(text: string, places: (Place | undefined)[], how?: ScriptError["logged"]): void {
    const errors = how ? logged : uncaught;
    if (errors.size >= RECORDED || text.includes(STOPPED)) return;
    const place = places.find((one) => one?.url);
    const error = {
      message: text.slice(0, MESSAGE_LENGTH),
      ...(place && { script: place.url, line: place.lineNumber + 1 }),
      ...(how && { logged: how }),
    };
    errors.set(JSON.stringify(error), error);
  }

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
  return () => {
    const known = new Set([...uncaught.values()].map(({ message }) => message));
    return [...uncaught.values(), ...[...logged.values()].filter(({ message }) => !known.has(message))];
  };
}
