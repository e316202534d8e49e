import type { Redis } from "ioredis";
import { VERSION } from "../../../version.ts";
import type { RedisAddress } from "./redis-address.ts";
import { timeOfDay } from "./redis-connection.ts";
import { workersOf } from "./worker-presence.ts";

/** A crawl and its workers are often started together, and a worker takes a moment to be back after Redis is. */
const ABSENCE_TOLERATED = 3000;

/** The workers, as a crawl sees them. */
export interface WorkerWatch {
  count(): Promise<void>;
  /** Resolves when the last count found one. */
  someone(): Promise<void>;
}

export function watchWorkers(
  redis: Redis,
  { name, password }: RedisAddress,
  warn: (message: string) => void,
  onWidth: (pages: number) => void,
): WorkerWatch {
  const waiting: (() => void)[] = [];
  let tabs = 0;
  let absentSince: number | undefined;
  let hasComplained = false;
  redis.on("close", () => {
    absentSince = undefined;
  });

  function noteAbsence(): void {
    absentSince ??= performance.now();
    if (hasComplained || performance.now() - absentSince < ABSENCE_TOLERATED) return;
    hasComplained = true;
    warn(
      `There is no worker at ${timeOfDay()}, so the crawl waits. Start one with: rendergap worker --queue ${name}${password ? " (with the password in it)" : ""}`,
    );
  }

  return {
    async count() {
      const workers = await workersOf(redis);
      tabs = workers.reduce((sum, worker) => sum + worker.tabs, 0);
      // No more than that: pages that wait in Redis would not keep the gap that their host is owed.
      onWidth(tabs);
      if (tabs === 0) return noteAbsence();
      absentSince = undefined;
      hasComplained = false;
      for (const { version } of workers)
        if (version !== VERSION)
          warn(`A worker runs rendergap ${version} and this crawl ${VERSION}, so captures may differ.`);
      for (const resume of waiting.splice(0)) resume();
    },
    someone: () => new Promise((resolve) => (tabs > 0 ? resolve() : waiting.push(resolve))),
  };
}
