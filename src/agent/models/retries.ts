import { setTimeout as sleep } from "node:timers/promises";
import { ServerFault } from "./faults.ts";

const TRIES = 4;
const LONGEST_WAIT = 60_000;

/** Asks again while the server's fault is one that passes, be it in the status or in mid-stream. */
export async function persistently<T>(ask: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await ask();
    } catch (error) {
      if (!(error instanceof ServerFault && error.isPassing) || tries === TRIES) throw error;
      const wait = error.complaint.wait ?? 500 * 3 ** (tries - 1);
      if (wait > LONGEST_WAIT) throw error;
      await sleep(wait, undefined, { signal });
    }
  }
}
