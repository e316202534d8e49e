import { expect, test } from "vitest";
import { findBrowser } from "../../../../src/crawler/renderers/chromium/drivers/find-browser.ts";
import { PREFIX } from "../../../../src/crawler/renderers/queue/redis-keys.ts";
import { crawled } from "../../../support/crawled.ts";
import { startRedis, startWorker } from "../../../support/redis.ts";
import { gate, html, links, serve } from "../../../support/site.ts";

test("a page that is waiting in Redis as its host asks for a rest is held back, and another host's is not", async () => {
  const redis = await startRedis();
  const [queue, client] = [redis.url, redis.client()];
  const [release, complain] = [gate(), gate()];
  const other = await serve({ "/slow": () => release.opened.then(() => html("")), "/free": html("") });
  let complainedAt;
  const site = await serve({
    async "*"() {
      if (complainedAt) return html("");
      await complain.opened;
      complainedAt = performance.now();
      return { status: 429, headers: { "retry-after": "2" } };
    },
  });
  await startWorker(queue, ["--concurrency", 2]);
  // This crawl takes one of the two tabs, so the next sends a page more than can be begun.
  const first = crawled(other.url("/slow"), { queue, depth: 0 });
  await other.requested("/slow");
  const second = crawled(["/a", "/b"].map(site.url), { queue, depth: 0 });
  await Promise.race([site.requested("/a"), site.requested("/b")]);
  const waiting = () => expect.poll(() => client.llen(`${PREFIX}:pages:wait`), { timeout: 30_000 });
  await waiting().toBe(1);
  const third = crawled(other.url("/free"), { queue, depth: 0 });
  await waiting().toBe(2);
  complain.open();

  expect((await second).pages.map(({ status }) => status)).toEqual([200, 200]);
  release.open();
  await Promise.all([first, third]);
  const later = site.requests.filter(({ at }) => at > complainedAt).map(({ at }) => at);
  expect(later).toHaveLength(2);
  expect(Math.min(...later) - complainedAt).toBeGreaterThan(1995);
  expect(other.to("/robots.txt")[1].at).toBeLessThan(Math.min(...later));
});

test("a partitioned cookie passes from a worker with the shell to one with a full browser, and back", async () => {
  const { url: queue } = await startRedis();
  const workerWith = (headed) => startWorker(queue, ["--browser", findBrowser({ headed }).path]);
  let worker = await workerWith(false);
  /** The worker finishes this page and leaves, and one of the other kind takes over. */
  const handingOver = (headed, name, next) => async () => {
    worker.child.kill("SIGTERM");
    await worker.said(/Leaving/);
    void workerWith(headed).then((started) => (worker = started));
    return { headers: { "set-cookie": `${name}=1; Secure; SameSite=None; Partitioned` }, body: links(next) };
  };
  const site = await serve({
    "/": handingOver(true, "shell", "/full"),
    "/full": handingOver(false, "full", "/last"),
    "/last": html(""),
  });
  const { pages } = await crawled(site.url(), { queue, depth: 2, keepCookies: true, concurrency: 1 });
  expect(pages.map(({ error }) => error)).toEqual([undefined, undefined, undefined]);
  const sent = (path) => site.to(path).at(-1).headers.cookie.split("; ").sort();
  expect([sent("/full"), sent("/last")]).toEqual([["shell=1"], ["full=1", "shell=1"]]);
});
