// A worker's side of BullMQ.
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import type { Redis } from "ioredis";
import { BULLMQ_OPTIONS } from "./redis-connection.ts";
import { type Job, QUEUE, UNUSED_KEY } from "./redis-keys.ts";
import { isRefusal } from "./redis-refusals.ts";

const PAUSE = 1000;

/** BullMQ would ask again at once, and without end, when Redis refuses it a job. */
class PausingWorker extends Worker<Job> {
  protected override moveToActive(token: string, name?: string): ReturnType<Worker<Job>["getNextJob"]> {
    return super.moveToActive(token, name).catch(async (error: unknown) => {
      if (!isRefusal(error)) throw error;
      this.emit("error", error as Error);
      await sleep(PAUSE, undefined, { ref: false });
      throw error;
    });
  }
}

interface Taking {
  tabs: number;
  stallAfter: number;
  take(id: string, job: Job): Promise<void>;
  onRefusal(error: unknown): void;
}

/** `begun` resolves once Redis has let it look for a job, and would let it wait for one. */
export function takeJobs(
  redis: Redis,
  { tabs, stallAfter, take, onRefusal }: Taking,
): { worker: Pick<Worker, "pause" | "close">; begun: Promise<unknown> } {
  const worker = new PausingWorker(QUEUE, ({ id = "", data }) => take(id, data), {
    ...BULLMQ_OPTIONS,
    connection: redis,
    concurrency: tabs,
    lockDuration: stallAfter,
    // One worker checks for all, and no other may until its interval is over.
    stalledInterval: Math.min(Math.ceil(stallAfter / 4), 2500),
    // A dead worker's job only leaves the queue. The crawl sends the page again, at its host's pace.
    maxStalledCount: 0,
    runRetryDelay: PAUSE,
  });
  // Outages are reported by the connection, and lost jobs are the crawl's to notice.
  const hear = (error: unknown): void => void (isRefusal(error) && onRefusal(error));
  worker.on("error", hear).on("failed", (_, error) => hear(error));
  const looked = new Promise<unknown>((resolve) => worker.once("drained", () => resolve(true)).once("active", resolve));
  return { worker, begun: Promise.all([looked, redis.bzpopmin(UNUSED_KEY, 0.01)]) };
}
