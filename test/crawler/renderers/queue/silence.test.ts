import { expect, onTestFinished, test, vi } from "vitest";
import { parseRedisUrl } from "../../../../src/crawler/renderers/queue/redis-address.ts";
import { connectRedis } from "../../../../src/crawler/renderers/queue/redis-connection.ts";
import { lineTo, startRedis } from "../../../support/redis.ts";

/** A client whose clock the test moves. */
async function connected(url) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const warnings = [];
  const client = await connectRedis(parseRedisUrl(url), (message) => warnings.push(message));
  onTestFinished(() => {
    client.disconnect();
    vi.useRealTimers();
  });
  const endsAfter = (seconds, { stream } = client) => vi.advanceTimersByTime(seconds * 1000) && stream.destroyed;
  return { client, warnings, endsAfter };
}

test("a line that goes dead is reported within 8 s, and the command goes through a new one", async () => {
  const line = await lineTo(await startRedis());
  const { client, warnings, endsAfter } = await connected(line.url);
  const second = client.duplicate();
  onTestFinished(() => second.disconnect());
  await second.exists("key");
  expect(endsAfter(600)).toBe(false);
  line.cut();
  const answers = Promise.all([client.incr("key"), second.exists("other")]);
  expect([endsAfter(6), endsAfter(2), endsAfter(0, second)]).toEqual([false, true, true]);
  line.mend();
  expect(await answers).toEqual([1, 0]);
  await expect.poll(() => warnings).toEqual([expect.stringMatching(/out of reach/), expect.stringMatching(/is back/)]);
});

test("a second connection ends with the first, even if it is opened again, as BullMQ does", async () => {
  const redis = await startRedis();
  const { client } = await connected(redis.url);
  const second = client.duplicate();
  await redis.kill();
  client.disconnect();
  await expect.poll(() => second.status).toBe("end");
  await second.connect().catch(() => {});
  await expect.poll(() => second.status).toBe("end");
});

test("a large page on a slow line is given its time", async () => {
  const line = await lineTo(await startRedis());
  const { client, endsAfter } = await connected(line.url);
  line.cut();
  client.set("key", Buffer.alloc(2_000_000)).catch(() => {});
  expect([endsAfter(45), endsAfter(5)]).toEqual([false, true]);
});

test("a Redis that is reading its data after a restart is waited for", async () => {
  const slowly = { "key-load-delay": 50_000, "loading-process-events-interval-bytes": 1024, rdbcompression: "no" };
  const redis = await startRedis((port) => ({ port, ...slowly }));
  const { client, warnings } = await connected(redis.url);
  await Promise.all(Array.from({ length: 25 }, (_, i) => client.set(`key${i}`, "x".repeat(2000))));
  await client.save();
  await redis.kill();
  const [length] = await Promise.all([client.strlen("key1"), redis.boot()]);
  expect([length, await client.info("errorstats")]).toEqual([2000, expect.stringContaining("LOADING")]);
  await expect.poll(() => warnings).toEqual([expect.stringMatching(/out of reach/), expect.stringMatching(/is back/)]);
});
