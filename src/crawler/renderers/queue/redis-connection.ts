import { Redis } from "ioredis";
import { codeOf, firstLineOf, RendergapError } from "../../../errors.ts";
import type { RedisAddress } from "./redis-address.ts";

const CONNECT_TIME = 8000;
const RECONNECT_EVERY = 500;
/** A connection on which an answer is overdue by so much is made anew. */
const SILENCE = 60_000;

/** Rejects if Redis cannot be used now. Once connected, the client outlasts any outage, and its commands wait. */
export async function connectRedis({ name, ...address }: RedisAddress): Promise<Redis> {
  const client = new Redis({
    ...address,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_EVERY,
    socketTimeout: SILENCE,
    keepAlive: 10_000,
    disconnectTimeout: 100,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      client.once("ready", resolve).on("error", reject);
      client.once("close", () => setImmediate(reject, new Error("it closed the connection")));
      timer = setTimeout(reject, CONNECT_TIME, new Error(`no answer within ${CONNECT_TIME / 1000} s`));
    });
    return client;
  } catch (cause) {
    client.disconnect();
    const why = firstLineOf(cause) || codeOf(cause);
    throw new RendergapError("no-redis", `Cannot use Redis at ${name} (${why}). ${adviceOn(`${why}`, !!address.tls)}`, {
      cause,
    });
  } finally {
    clearTimeout(timer);
  }
}

function adviceOn(fault: string, usesTls: boolean): string {
  if (/NOAUTH|WRONGPASS|password/i.test(fault)) return "Give the right password, as in redis://user:password@host.";
  if (/certificate|altnames/i.test(fault))
    return "If a private authority signed its certificate, name that authority's file in NODE_EXTRA_CA_CERTS.";
  if (/ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UNREACH/.test(fault)) return "Check the address, and that Redis is running.";
  return `Check the URL. If that Redis ${usesTls ? "has no TLS, begin it with redis" : "needs TLS, begin it with rediss"}://`;
}

/** For a command that Redis answered with an error, as when it is out of memory. */
export const refusal = ({ name }: RedisAddress, cause: unknown): RendergapError =>
  new RendergapError("redis-refused", `Redis at ${name} refuses the work: ${firstLineOf(cause)}`, { cause });

/** Says when the connection is lost, and when it is back. */
export function reportOutages(client: Redis, { name }: RedisAddress, warn: (message: string) => void): void {
  let isDown = false;
  client.on("reconnecting", () => {
    if (!isDown) warn(`Redis at ${name} has been out of reach since ${timeOfDay()}. The work waits until it is back.`);
    isDown = true;
  });
  client.on("ready", () => {
    if (isDown) warn(`Redis at ${name} is back since ${timeOfDay()}.`);
    isDown = false;
  });
}

export const timeOfDay = (): string => new Date().toTimeString().slice(0, 8);
