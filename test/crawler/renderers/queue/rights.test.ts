import { beforeAll, expect, test } from "vitest";
import { parseRedisUrl } from "../../../../src/crawler/renderers/queue/redis-address.ts";
import { connectRedis } from "../../../../src/crawler/renderers/queue/redis-connection.ts";
import { PREFIX } from "../../../../src/crawler/renderers/queue/redis-keys.ts";
import { takeJobs } from "../../../../src/crawler/renderers/queue/take-jobs.ts";
import { work } from "../../../../src/index.ts";
import { crawled } from "../../../support/crawled.ts";
import { startRedis, startWorker } from "../../../support/redis.ts";
import { gate, html, serve } from "../../../support/site.ts";

let redis;
let admin;
beforeAll(async () => {
  redis = await startRedis();
  admin = redis.client();
});

let users = 0;
async function userWith(rights) {
  const name = `user${++users}`;
  await admin.acl("SETUSER", name, "on", ">secret", ...rights.split(" "));
  return { name, queue: redis.url.replace("//", `//${name}:secret@`) };
}

test("the rights that the manual names are enough: no INFO, TIME, CLIENT or PING", async () => {
  const { queue } = await userWith("~rendergap-* +@read +@write +@scripting -@dangerous");
  const [site, worker] = await Promise.all([serve({ "/": html("") }), startWorker(queue)]);
  const { page, warnings } = await crawled(site.url(), { queue });
  expect([page("/").status, warnings]).toEqual([200, []]);
  worker.child.kill("SIGTERM");
  const { code, stderr } = await worker.done;
  expect([code, stderr]).toEqual([130, expect.stringMatching(/^Ready.*\nLeaving.*\n$/)]);
});

test("so is a Redis that does not know INFO at all", async () => {
  const { url: queue } = await startRedis((port) => ({ port, "rename-command": ["INFO", ""] }));
  const [site] = await Promise.all([serve({ "/": html("") }), startWorker(queue)]);
  expect((await crawled(site.url(), { queue })).page("/").status).toBe(200);
});

test.each([
  ["~* +@all -@scripting", /NOPERM.*'eval'/],
  ["~* +@all -evalsha", /NOPERM.*'evalsha'/],
  ["~* +@all -@blocking", /NOPERM.*'bzpopmin'/],
  ["~* +@all -rpoplpush", /script/],
  ["~other:* +@all", /NOPERM.*key/],
])("a worker with the rights %s is never ready, and says why in Redis's words", async (rights, words) => {
  const { queue } = await userWith(rights);
  await admin.acl("LOG", "RESET");
  let wasReady = false;
  const error = await work(queue, { onReady: () => (wasReady = true) }).catch((error) => error);
  expect([wasReady, error.code]).toEqual([false, "redis-refused"]);
  expect(error.message).toMatch(words);
  expect(error.message).toContain("~rendergap-* +@read +@write +@scripting");
  expect((await admin.acl("LOG")).reduce((sum, [, count]) => sum + count, 0)).toBeLessThan(10);
});

test("a crawl that may run no script says so without waiting for a worker", async () => {
  const { queue } = await userWith("~* +@all -@scripting");
  await expect(crawled("127.0.0.1:1", { queue })).rejects.toThrow(/refuses the work: NOPERM.*'eval'/);
});

test("a worker that loses a right stops, and its page goes to another", async () => {
  const { name, queue } = await userWith("~* +@all");
  const [site, ready] = [await serve({ "/": html("") }), gate()];
  const working = work(queue, { onReady: ready.open }).catch((error) => error.message);
  await ready.opened;
  await admin.acl("SETUSER", name, "-get", "(+get ~*:pages:*)");
  const crawling = crawled(site.url(), { queue: redis.url });
  expect(await working).toMatch(/refuses the work: NOPERM/);
  const other = await startWorker(redis.url);
  expect((await crawling).page("/").status).toBe(200);
  other.child.kill("SIGKILL");
});

test("a worker that a full Redis refuses a job asks again after a pause, and not at once", async () => {
  const own = await startRedis();
  const client = await connectRedis(parseRedisUrl(own.url), () => {});
  await client.lpush(`${PREFIX}:pages:wait`, "job");
  await client.config("SET", "maxmemory", "1");
  const [refusals, again] = [new Set(), gate()];
  const began = performance.now();
  const onRefusal = (error) => refusals.add(error).size === 3 && again.open();
  const { worker } = takeJobs(client, { tabs: 1, stallAfter: 60_000, onRefusal });
  await again.opened;
  expect(performance.now() - began).toBeGreaterThan(990);
  await worker.close(true);
  client.disconnect();
});

test("a Redis that drops keys when it is full is warned of once, as any warning is", async () => {
  const { url } = await startRedis((port) => ({ port, "maxmemory-policy": "volatile-lru" }));
  const [leaving, warnings] = [new AbortController(), []];
  await work(url, { signal: leaving.signal, onReady: () => leaving.abort(), onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/volatile-lru.*noeviction/)]);
});
