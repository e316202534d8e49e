// A profile is held by one crawl at a time, through a file that is named after its process.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { uptime } from "node:os";
import { join } from "node:path";
import { codeOf } from "../../errors.ts";
import { isRunning } from "../../processes.ts";
import { tryToRemove } from "../../rename-and-remove.ts";

/** Tells this process from an earlier one with its id, which is the rule in a container. Its threads share it. */
const OWN_START = String(performance.timeOrigin);
/** What is written into a lock that cannot be removed. */
const RELEASED = "released";
/** For a clock that was set after the machine had started. */
const CLOCK_SLACK = 60_000;

interface Lock {
  file: string;
  pid: number;
}

function isHeld({ file, pid }: Lock): boolean {
  try {
    const content = readFileSync(file, "utf8");
    if (pid === process.pid) return content === OWN_START;
    const isSinceBoot = statSync(file).mtimeMs > Date.now() - uptime() * 1000 - CLOCK_SLACK;
    return content !== RELEASED && isSinceBoot && isRunning(pid);
  } catch (error) {
    return codeOf(error) !== "ENOENT" && pid !== process.pid && isRunning(pid);
  }
}

function release(file: string): void {
  try {
    if (!tryToRemove(file)) writeFileSync(file, RELEASED);
  } catch {
    // It counts for nothing once this process has ended.
  }
}

/** Each process puts down its own lock and then looks for others, so two can never both go on. */
export function lockProfile(folder: string): { release(): void } | { heldBy: Lock } {
  const own = { file: join(folder, `lock-${process.pid}`), pid: process.pid };
  if (isHeld(own)) return { heldBy: own };
  writeFileSync(own.file, OWN_START, { mode: 0o600 });
  const others = readdirSync(folder)
    .map((name) => ({ file: join(folder, name), pid: Number(/^lock-(\d+)$/.exec(name)?.[1]) }))
    .filter(({ pid }) => pid > 0 && pid !== own.pid);
  const heldBy = others.find(isHeld);
  if (heldBy) {
    release(own.file);
    return { heldBy };
  }
  for (const { file } of others) tryToRemove(file);
  return { release: () => release(own.file) };
}
