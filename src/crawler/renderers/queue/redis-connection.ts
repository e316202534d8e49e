import { Redis, type RedisOptions } from "ioredis";
import { codeOf, firstLineOf, RendergapError } from "../../../errors.ts";
import type { RedisAddress } from "./redis-address.ts";
import { PREFIX, UNUSED_KEY } from "./redis-keys.ts";
import { isRefusal, refusal, unlessRefused } from "./redis-refusals.ts";
import { endOnSilence } from "./redis-silence.ts";

const CONNECT_TIME = 8000;
const RECONNECT_EVERY = 500;
const ASK_AGAIN = 2;

/** For a queue and a worker alike. To check the version BullMQ would need INFO, which many users may not run. */
export const BULLMQ_OPTIONS = { prefix: PREFIX, skipVersionCheck: true };

const CLIENT_OPTIONS: RedisOptions = {
  maxRetriesPerRequest: null,
  retryStrategy: () => RECONNECT_EVERY,
  keepAlive: 10_000,
  disconnectTimeout: 100,
  // That check needs INFO too. Without it, a Redis that is still reading its data says so to each command.
  enableReadyCheck: false,
  reconnectOnError: ({ message }) => message.startsWith("LOADING") && ASK_AGAIN,
};

function newClient(options: RedisOptions): Redis {
  const client = new Redis(options).on("error", () => {});
  endOnSilence(client);
  /** BullMQ makes a second connection by this. Closed during an outage, it would open that one again, for good. */
  function duplicate(more?: RedisOptions): Redis {
    const second = newClient({ ...options, ...more });
    const endWithFirst = (): void => void (client.status === "end" && second.disconnect());
    client.once("end", endWithFirst);
    return second.on("connect", endWithFirst).on("reconnecting", endWithFirst);
  }
  return Object.assign(client, { duplicate });
}

/**
 * Rejects if Redis cannot be used now. Once connected, the client outlasts any outage, and its commands wait. `warn`
 * hears when one begins and ends.
 */
export async function connectRedis(address: RedisAddress, warn: (message: string) => void): Promise<Redis> {
  const { name, ...place } = address;
  const client = newClient({ ...place, ...CLIENT_OPTIONS });
  try {
    await firstAnswer(client, address);
    reportOutages(client, name, warn);
    await tryOut(client, name, warn);
    return client;
  } catch (cause) {
    client.disconnect();
    throw isRefusal(cause) ? refusal(address, cause) : cause;
  }
}

async function firstAnswer(client: Redis, { name, tls }: RedisAddress): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      client.once("ready", resolve).on("error", reject);
      client.once("close", () => setImmediate(reject, new Error("it closed the connection")));
      timer = setTimeout(reject, CONNECT_TIME, new Error(`no answer within ${CONNECT_TIME / 1000} s`));
    });
  } catch (cause) {
    const why = firstLineOf(cause) || codeOf(cause);
    throw new RendergapError("no-redis", `Cannot use Redis at ${name} (${why}). ${adviceOn(`${why}`, !!tls)}`, {
      cause,
    });
  } finally {
    clearTimeout(timer);
  }
}

function adviceOn(fault: string, usesTls: boolean): string {
  if (/NOAUTH|WRONGPASS|password/i.test(fault)) return "Give the right password, as in redis://user:password@host.";
  if (/select|DB index/i.test(fault)) return "Leave the number of the database out of the URL.";
  if (/certificate|altnames/i.test(fault))
    return "If a private authority signed its certificate, name that authority's file in NODE_EXTRA_CA_CERTS.";
  if (/ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UNREACH/.test(fault)) return "Check the address, and that Redis is running.";
  return `Check the URL. If that Redis ${usesTls ? "has no TLS, begin it with redis" : "needs TLS, begin it with rediss"}://`;
}

/** What is most often barred is tried before anything is promised: scripts, and our keys. */
async function tryOut(client: Redis, name: string, warn: (message: string) => void): Promise<void> {
  client.defineCommand("tryOut", { numberOfKeys: 1, lua: 'return redis.call("EXISTS", KEYS[1])' });
  const script = (client as Redis & { tryOut(key: string): Promise<number> }).tryOut.bind(client);
  // The first time it is sent whole and the second by its digest, which is a right of its own.
  const [, , info = ""] = await Promise.all([
    script(UNUSED_KEY),
    script(UNUSED_KEY),
    client.info().catch(unlessRefused),
  ]);
  const [, version, major, minor] = /^redis_version:((\d+)\.(\d+)\S*)/m.exec(info) ?? [];
  if (Number(major) * 100 + Number(minor) < 602)
    throw new RendergapError(
      "no-redis",
      `Cannot use Redis at ${name} (it is version ${version}). It takes 6.2 or later.`,
    );
  const [, policy = "noeviction"] = /^maxmemory_policy:(\S+)/m.exec(info) ?? [];
  if (policy !== "noeviction")
    warn(
      `Redis at ${name} drops keys when it is full (${policy}), and pages would then be fetched twice. Set maxmemory-policy to noeviction.`,
    );
}

function reportOutages(client: Redis, name: string, warn: (message: string) => void): void {
  let isDown = false;
  client.on("reconnecting", async () => {
    if (isDown) return;
    isDown = true;
    warn(`Redis at ${name} has been out of reach since ${timeOfDay()}. The work waits until it is back.`);
    // A connection alone proves nothing: it may be silent, or Redis may still be loading.
    if (await client.exists(UNUSED_KEY).then(() => true, isRefusal))
      warn(`Redis at ${name} is back since ${timeOfDay()}.`);
    isDown = false;
  });
}

export const timeOfDay = (): string => new Date().toTimeString().slice(0, 8);
