import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { start } from "../../../support/cli.ts";
import { pathOf } from "../../../support/crawled.ts";
import { descendants, survivors } from "../../../support/processes.ts";
import { startRedis, startWorker } from "../../../support/redis.ts";
import { scratch } from "../../../support/scratch.ts";
import { gate, html, links, serve } from "../../../support/site.ts";

const QUICK = ["--stall-after", 2];
const WHOLE = { "/": 200, "/held": 200, "/other": 200, "/behind": 200 };
const outcomes = ({ rows }) => Object.fromEntries(rows.map((row) => [pathOf(row.url), row.error?.code ?? row.status]));
const crawl = (site, { url }, cwd = scratch()) =>
  start(["crawl", site.url(), "--queue", url, "--depth", 2, "--json"], { cwd });

/** A crawl that has come to a page which the site holds back until `release`. */
async function underWay(flags = QUICK) {
  const held = gate();
  const redis = await startRedis();
  const site = await serve({
    "/": links("/held", "/other"),
    "/held": () => held.opened.then(() => links("/behind")),
    "*": html(""),
  });
  const cwd = scratch();
  const worker = await startWorker(redis.url, flags);
  const run = crawl(site, redis, cwd);
  await Promise.all([site.requested("/held"), run.printed(2)]);
  return { redis, site, worker, run, cwd, release: held.open };
}

test("with no worker the crawl says so, and goes on when one joins", async () => {
  const [redis, site] = await Promise.all([startRedis(), serve({ "/": html("") })]);
  const run = crawl(site, redis);
  await run.said(/no worker.*rendergap worker --queue redis:/);
  expect(site.requests).toEqual([]);
  await startWorker(redis.url);
  expect(outcomes(await run.done)).toEqual({ "/": 200 });
});

test.each(["SIGKILL", "SIGSTOP"])("after %s, a worker's pages go to another", async (signal) => {
  const { redis, site, worker, run, release } = await underWay();
  const browser = descendants(worker.child.pid);
  worker.child.kill(signal);
  release();
  await startWorker(redis.url, QUICK);
  expect(outcomes(await run.done)).toEqual(WHOLE);
  expect([site.hits("/held"), site.hits("/other")]).toEqual([2, 1]);
  worker.child.kill("SIGKILL");
  await expect.poll(() => survivors(browser), { timeout: 30_000 }).toEqual([]);
});

test("a worker that leaves finishes the pages that it can", async () => {
  const { redis, site, worker, run, release } = await underWay();
  worker.child.kill("SIGTERM");
  await worker.said(/Leaving/);
  release();
  expect((await worker.done).code).toBe(130);
  await startWorker(redis.url);
  expect(outcomes(await run.done)).toEqual(WHOLE);
  expect(site.hits("/held")).toBe(1);
});

test("and hands back the others, without the wait for a dead one", async () => {
  const { redis, site, worker, run, release } = await underWay(["--stall-after", 3600]);
  worker.child.kill("SIGINT");
  await Promise.all([worker.done, startWorker(redis.url), site.requested("/held", 2)]);
  release();
  expect(outcomes(await run.done)).toEqual(WHOLE);
});

test("a page that kills its workers is given up, and its neighbour is not", async () => {
  const redis = await startRedis();
  let worker = startWorker(redis.url, QUICK);
  const site = await serve({
    "/": links("/fatal", "/beside"),
    async "/fatal"() {
      const round = site.hits("/fatal");
      if (round < 3) await site.requested("/beside", round);
      (await worker).child.kill("SIGKILL");
      worker = startWorker(redis.url, QUICK);
    },
    // It dies along with the other twice.
    "/beside": () => (site.hits("/beside") > 2 ? html("") : undefined),
  });
  const result = await crawl(site, redis).done;
  expect([result.code, outcomes(result)]).toEqual([0, { "/": 200, "/fatal": "worker-died", "/beside": 200 }]);
  expect([site.hits("/fatal"), site.hits("/beside")]).toEqual([3, 3]);
  await worker;
});

test("Redis may restart empty, again and again, and no page is blamed for that", async () => {
  const { redis, site, run, release } = await underWay(["--concurrency", 8]);
  for (const restarts of [1, 2, 3]) {
    await redis.kill();
    await run.said(/Redis at .* out of reach/);
    await redis.boot();
    await site.requested("/held", restarts + 1);
  }
  release();
  const result = await run.done;
  expect(outcomes(result)).toEqual(WHOLE);
  expect(result.stderr).toMatch(/is back/);
});

test("a killed crawl resumes from its cache, and what it left in Redis expires", async () => {
  const { redis, site, run, cwd, release } = await underWay();
  run.child.kill("SIGKILL");
  const client = redis.client();
  const left = await client.keys("*:crawl:*");
  expect(left.length).toBeGreaterThan(0);
  expect(await Promise.all(left.map((key) => client.pttl(key)))).not.toContain(-1);
  release();
  expect(outcomes(await crawl(site, redis, cwd).done)).toEqual(WHOLE);
  expect([site.hits("/"), site.hits("/other")]).toEqual([1, 1]);
});

test("Ctrl-C ends a crawl and a worker whose Redis is gone", async () => {
  const { redis, worker, run, cwd } = await underWay();
  await redis.kill();
  for (const each of [run, worker]) {
    await each.said(/out of reach/);
    each.child.kill("SIGINT");
    expect(await each.done).toMatchObject({ code: 130, stderr: expect.not.stringContaining("refuses") });
  }
  expect(readdirSync(`${cwd}/cache`)).toContain("default");
});

test("a Redis that is full ends the crawl with its own words, and the worker is there for the next try", async () => {
  const { redis, site, worker, run, cwd, release } = await underWay();
  const client = redis.client();
  await client.config("SET", "maxmemory", "1");
  release();
  const { code, stderr } = await run.done;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/Redis at .* refuses the work: OOM/)]);
  await worker.said(/OOM/);
  await client.config("SET", "maxmemory", "0");
  expect(outcomes(await crawl(site, redis, cwd).done)).toEqual(WHOLE);
});
