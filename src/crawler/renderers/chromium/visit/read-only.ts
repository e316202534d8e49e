import { HANDLE } from "../../../in-page/start-script.ts";
import type { ForeignFrames } from "../../browser/visit/foreign-frames.ts";
import { type AskedFor, mayRead } from "../../interaction/reading-requests.ts";
import type { Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";

export interface Guard {
  /** Judges requests by another rule from here on. */
  allow(rule: (request: AskedFor) => boolean): void;
  /** Those that the present rule has stopped. */
  refused: AskedFor[];
}

/** From here to the end of the visit the page stores nothing, and sends only requests that read. */
export async function makeReadOnly(
  operation: TabOperation,
  { tab, frames }: { tab: Tab; frames: ForeignFrames },
): Promise<Guard> {
  const guard: Guard = {
    refused: [],
    allow(rule) {
      guard.refused = [];
      operation.maySend = (request) => {
        const isAllowed = rule(request);
        if (!isAllowed) guard.refused.push(request);
        return isAllowed;
      };
    },
  };
  guard.allow(mayRead);
  const expression = `window.${HANDLE}?.readOnly.begin()`;
  const [{ exceptionDetails }] = await Promise.all([
    operation.send("Runtime.evaluate", { expression }),
    operation.until(tab.pauseEveryRequest()),
    frames.runInAll(expression),
  ]);
  if (exceptionDetails) throw new Error("it could not be kept from writing");
  return guard;
}
