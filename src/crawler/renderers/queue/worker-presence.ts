// Which workers are there. Times are Redis's own where it tells them, so the machines' clocks need not agree.

import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { VERSION } from "../../../version.ts";
import { WORKERS } from "./redis-keys.ts";
import { isLasting } from "./redis-refusals.ts";

const withoutTime = new WeakSet<Redis>();

async function nowOf(redis: Redis): Promise<number> {
  const time = withoutTime.has(redis)
    ? undefined
    : await redis.time().catch((error: unknown) => {
        if (!isLasting(error)) throw error;
        withoutTime.add(redis);
      });
  return time ? Number(time[0]) * 1000 + Math.floor(Number(time[1]) / 1000) : Date.now();
}

export interface Presence {
  renew(): Promise<void>;
  leave(): Promise<unknown>;
}

export function presence(redis: Redis, tabs: number, lifetime: number): Presence {
  const member = `${tabs} ${VERSION} ${randomUUID()}`;
  let hasLeft = false;
  return {
    async renew() {
      const now = await nowOf(redis);
      if (!hasLeft)
        await Promise.all([redis.zremrangebyscore(WORKERS, 0, now), redis.zadd(WORKERS, now + lifetime, member)]);
    },
    leave() {
      hasLeft = true;
      return redis.zrem(WORKERS, member);
    },
  };
}

export async function workersOf(redis: Redis): Promise<{ tabs: number; version: string }[]> {
  const members = await redis.zrangebyscore(WORKERS, await nowOf(redis), "+inf");
  return members
    .map((member) => member.split(" "))
    .map(([tabs, version = ""]) => ({ tabs: Number(tabs) || 0, version }));
}
