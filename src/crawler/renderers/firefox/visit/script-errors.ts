import { type ErrorPlace, type ScriptErrors, scriptErrors } from "../../browser/visit/script-errors.ts";
import { framesOf } from "../../causes/stack.ts";
import type { TabOperation } from "../tab-operation.ts";

const THROWN_VALUE = /^uncaught exception: /;
/** Firefox logs its own complaints, as of a policy or a font, as if a script had thrown them. */
const THROWN_ERROR = /^(?:[\w$.]+: |[\w$]*Error$)/;
const PLACES_KEPT = 1000;

const placesIn = (stack: string): ErrorPlace[] =>
  framesOf(stack).map(({ script, line }) => ({ url: script, lineNumber: line - 1 }));

/**
 * Those of its frames are not the page's. The protocol has every uncaught error, also of other sites' scripts, but only
 * the page knows where some were made, and what an Error says that it logs.
 */
export function watchScriptErrors({ on, onAnnounced, context }: TabOperation): ScriptErrors["all"] {
  const { note, all } = scriptErrors();
  const announced = new Map<string, ErrorPlace[]>();
  onAnnounced("thrown", (message, stack) => announced.size < PLACES_KEPT && announced.set(message, placesIn(stack)));
  const handled = new Set<string>();
  onAnnounced("handled", (message) => handled.size < PLACES_KEPT && handled.add(message));
  onAnnounced("logged", (message, stack) => note(message, placesIn(stack), "error"));
  on("log.entryAdded", (entry) => {
    const { type, level, source, stackTrace } = entry;
    const text = entry.text ?? "";
    if (level !== "error" || source.context !== context) return;
    if (type === "javascript" && handled.has(text.replace(THROWN_VALUE, ""))) return;
    const places = stackTrace?.callFrames.filter(({ url }) => /^https?:\S+$/.test(url)) ?? [];
    if (type === "javascript" && (THROWN_VALUE.test(text) || THROWN_ERROR.test(text) || announced.has(text)))
      note(
        text
          .replace(THROWN_VALUE, "")
          .replace(/: $/, "")
          .replace(/^\[object (\w+)\]$/, "$1"),
        [...places, ...(announced.get(text) ?? [])],
      );
    const isText = "args" in entry && entry.args.length > 0 && entry.args.every((arg) => arg.type !== "error");
    if (isText && entry.method === "error") note(text, places, "text");
  });
  return all;
}
