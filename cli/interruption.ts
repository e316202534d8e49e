import { mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { removeLeftovers } from "../src/processes.ts";
import { tryToRemove } from "../src/rename-and-remove.ts";

export const INTERRUPTED = 130;
/** Past this, the process ends whatever the browser is doing. Both drivers kill their browser on exit. */
const GRACE = 1500;

/** A signal that ends on Ctrl-C, or when the process is asked to stop. */
export function interruption(grace = GRACE): AbortSignal {
  const control = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(name, () => {
      setTimeout(() => process.exit(INTERRUPTED), control.signal.aborted ? Math.min(grace, GRACE) : grace).unref();
      control.abort();
    });
  }
  return control.signal;
}

/** Gives the browser's temporary files a folder that names its owner, so that the next run can clear it after a `kill -9`. */
export function useOwnTempFolder(): void {
  const own = join(tmpdir(), `rendergap-run-${process.pid}`);
  try {
    removeLeftovers(tmpdir(), /^rendergap-run-(\d+)$/);
    mkdirSync(own, { mode: 0o700 });
  } catch {
    return; // The system's own folder will do.
  }
  Object.assign(process.env, { TMPDIR: own, TEMP: own, TMP: own });
  process.once("exit", () => tryToRemove(own));
}
