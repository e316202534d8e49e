// On Windows a virus scanner, the search index or a sync client opens each new file, and meanwhile neither it nor its
// folder can be renamed or removed. The same errors reach other systems through shared and network folders.
import { lstatSync, readdirSync, renameSync, rmdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "./errors.ts";

/** In milliseconds. The thread is blocked meanwhile, so it stays well below a page's own time limit. */
const PATIENCE = { usual: 5000, brief: 250 };
const LONGEST_PAUSE = 100;

/** Whether the error may only mean that another program has the file open. */
export const mayBeHeld = (error: unknown): boolean => /^(?:EPERM|EACCES|EBUSY)$/.test(codeOf(error) ?? "");

const isFolder = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function patiently(work: () => void, mayPass: (error: unknown) => boolean, patience: number): void {
  for (let pause = 5, waited = 0; ; waited += pause, pause = Math.min(pause * 2, LONGEST_PAUSE)) {
    try {
      work();
      return;
    } catch (error) {
      if (!mayPass(error) || waited >= patience) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

export function rename(from: string, to: string): void {
  // To Windows a folder that is in the way is EPERM too, and no wait mends that.
  const mayPass = (error: unknown): boolean => mayBeHeld(error) && !isFolder(to);
  patiently(() => renameSync(from, to), mayPass, PATIENCE.usual);
}

/**
 * Removes a file, a link, or a folder with all in it. One that is not there is no error. It does without `rmSync`,
 * which in Node 23 to 24.13 on Windows does nothing, or crashes, if the path is not all ASCII.
 */
export function remove(path: string, patience = PATIENCE.usual): void {
  // Windows lists a deleted file until the last program has closed it.
  const mayPass = (error: unknown): boolean => mayBeHeld(error) || codeOf(error) === "ENOTEMPTY";
  try {
    const hasEntries = isFolder(path);
    if (hasEntries) for (const name of readdirSync(path)) remove(join(path, name), patience);
    patiently(() => (hasEntries ? rmdirSync(path) : unlinkSync(path)), mayPass, patience);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
}

/** For what does no harm if it stays. Returns whether it is gone. */
export function tryToRemove(path: string): boolean {
  try {
    remove(path, PATIENCE.brief);
    return true;
  } catch {
    return false;
  }
}
