import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Context } from "hono";
import { streamSSE } from "hono/streaming";
import type { Markup } from "../report/html/markup.ts";

/** Work that goes on in the background. Its state is on the server, so a reload loses nothing. */
export class Live extends EventEmitter {
  isBusy = true;
  changes = 0;

  changed(): void {
    this.changes++;
    this.emit("change");
  }
}

const LEAST_GAP = 80;

/** Sends `view` anew whenever the work has changed, and `done` when it is over. */
export function streamLive(c: Context, live: Live, view: () => Markup): Response {
  live.setMaxListeners(0);
  return streamSSE(c, async (stream) => {
    const left = new AbortController();
    stream.onAbort(() => left.abort());
    while (live.isBusy && !left.signal.aborted) {
      const sent = live.changes;
      await stream.writeSSE({ data: view().text });
      await sleep(LEAST_GAP);
      if (live.changes === sent) await once(live, "change", { signal: left.signal }).catch(() => {});
    }
    await stream.writeSSE({ event: "done", data: "done" });
  });
}
