import type { Metadata } from "../../../../cache/metadata.ts";
import type { TabOperation } from "../tab-operation.ts";

type ScriptError = NonNullable<Metadata["scriptErrors"]>[number];

const RECORDED = 100;
const MESSAGE_LENGTH = 1000;

/** Collects, each once, the errors that the page's scripts leave uncaught. Those of its frames are not the page's. */
export function watchScriptErrors(operation: TabOperation): () => ScriptError[] {
  const errors = new Map<string, ScriptError>();
  const ownContexts = new Set<number | undefined>();
  operation.on("Runtime.executionContextCreated", ({ context }) => {
    if (context.auxData?.frameId === operation.frameId) ownContexts.add(context.id);
  });
  operation.on("Runtime.exceptionThrown", ({ exceptionDetails: details }) => {
    if (!ownContexts.has(details.executionContextId) || errors.size >= RECORDED) return;
    const { exception, text, stackTrace, url, lineNumber } = details;
    const message = String(exception?.description ?? exception?.value ?? text).split("\n    at ", 1)[0] ?? "";
    // Our stand-ins for built-ins have no URL, and are not where the fault lies.
    const place = stackTrace?.callFrames.find((frame) => frame.url) ?? { url, lineNumber };
    const error = {
      message: message.slice(0, MESSAGE_LENGTH),
      ...(place.url && { script: place.url, line: place.lineNumber + 1 }),
    };
    errors.set(JSON.stringify(error), error);
  });
  return () => [...errors.values()];
}
