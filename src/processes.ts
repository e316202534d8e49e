import { readdirSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "./errors.ts";
import { tryToRemove } from "./rename-and-remove.ts";

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0); // Signal 0 only asks.
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Removes the entries of `folder` that a killed process left behind. `owner` captures its id from an entry's name. */
export function removeLeftovers(folder: string, owner: RegExp): void {
  for (const name of readdirSync(folder)) {
    const pid = owner.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) tryToRemove(join(folder, name));
  }
}
