import type { ScriptError } from "../../../../cache/metadata.ts";
import { STOPPED } from "../../../in-page/prefetches.ts";

/** Of each kind, so that a chatty console leaves room for what is uncaught. */
const RECORDED = 100;
const MESSAGE_LENGTH = 1000;

/** Lines count from 0, as in the protocols. */
export interface ErrorPlace {
  url?: string;
  lineNumber: number;
}

/** The errors that a page's scripts leave uncaught, and those that they log with `console.error`, each once. */
export interface ScriptErrors {
  /** The first of `places` with a URL counts: our stand-ins for built-ins have none, and are not where the fault lies. */
  note(text: string, places: (ErrorPlace | undefined)[], how?: ScriptError["logged"]): void;
  all(): ScriptError[];
}

export function scriptErrors(): ScriptErrors {
  const [uncaught, logged] = [new Map<string, ScriptError>(), new Map<string, ScriptError>()];
  return {
    note(text, places, how) {
      const errors = how ? logged : uncaught;
      if (errors.size >= RECORDED || text.includes(STOPPED)) return;
      const place = places.find((one) => one?.url);
      const error = {
        message: text.slice(0, MESSAGE_LENGTH),
        ...(place && { script: place.url, line: place.lineNumber + 1 }),
        ...(how && { logged: how }),
      };
      errors.set(JSON.stringify(error), error);
    },
    all() {
      const known = new Set([...uncaught.values()].map(({ message }) => message));
      return [...uncaught.values(), ...[...logged.values()].filter(({ message }) => !known.has(message))];
    },
  };
}
