// A page may be waiting in Redis as its host asks for a rest. So the worker that gets a 429 or 503 notes its job as the
// host's last complaint, and each job says which complaint its crawl had heard of. If they differ, it is handed back.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Redis } from "ioredis";
import { type Job, keysOf, LEASE } from "./redis-keys.ts";

const fieldOf = (host: string | undefined): string => `complaint:${host}`;

/** Call it right after sending the reply, so that the crawl hears of that before any page comes back. */
export async function noteComplaint(redis: Redis, { crawl, host }: Job, job: string): Promise<void> {
  const { requests } = keysOf(crawl);
  await Promise.all([redis.hset(requests, fieldOf(host), job), redis.pexpire(requests, LEASE)]);
}

/** The host's last complaint, if the job was sent in ignorance of it. */
export async function unheardComplaint(redis: Redis, { crawl, host, heard }: Job): Promise<string | undefined> {
  const last = host && (await redis.hget(keysOf(crawl).requests, fieldOf(host)));
  return last && last !== heard ? last : undefined;
}

export interface HeardComplaints {
  lastOf(host: string): string | undefined;
  /** Counts it as heard once `capture` and those before it have reached the crawl, which then rests the host. */
  add(host: string, complaint: string, capture?: Promise<unknown>): Promise<unknown>;
}

export function heardComplaints(): HeardComplaints {
  const last = new Map<string, string>();
  let latest: Promise<unknown> = Promise.resolve();
  return {
    lastOf: (host) => last.get(host),
    add(host, complaint, capture) {
      latest = Promise.allSettled([latest, capture])
        .then(() => nextTurn())
        .then(() => last.set(host, complaint));
      return latest;
    },
  };
}
