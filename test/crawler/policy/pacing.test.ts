import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { pacing } from "../../../src/crawler/policy/pacing.ts";
import { retryAfter } from "../../../src/crawler/policy/retries.ts";
import { crawled } from "../../support/crawled.ts";
import { gate, html, links, serve } from "../../support/site.ts";

// Only least gaps are asserted, which a slow machine cannot break.
const pagesOf = ({ requests }) => requests.filter(({ path }) => !/robots|favicon/.test(path));
const leastGap = (requests) => Math.min(...requests.slice(1).map(({ at }, i) => at - requests[i].at));
const busy = (status, wait) => ({ status, headers: wait === undefined ? {} : { "retry-after": wait }, body: "Busy" });
const PATHS = Array.from({ length: 12 }, (_, i) => `/${i}`);

test.each([
  ["--delay", "", { delay: 300 }],
  ["Crawl-delay", "User-agent: *\nCrawl-delay: 0.3", {}],
])("%s spaces a host's pages, whatever the concurrency", async (_, robots, options) => {
  const site = await serve({ "/robots.txt": robots, "/": links("/a", "/b", "/c"), "*": "" });
  await crawled(site.url(), options);
  expect(pagesOf(site)).toHaveLength(4);
  expect(leastGap(pagesOf(site))).toBeGreaterThanOrEqual(300);
});

test("--concurrency bounds the pages under way", async () => {
  let [open, most] = [0, 0];
  async function counted() {
    most = Math.max(most, ++open);
    await sleep(100);
    open--;
    return "";
  }
  const site = await serve({ "*": counted });
  await crawled(PATHS.map(site.url), { concurrency: 2 });
  expect(most).toBe(2);
});

test("a host that must wait does not hold up another", async () => {
  const slow = await serve({ "/robots.txt": "User-agent: *\nCrawl-delay: 3600", "*": "" });
  const quick = await serve({ "*": "" });
  const control = new AbortController();
  const crawling = crawled([...PATHS.map(slow.url), quick.url("/last")], { concurrency: 2, signal: control.signal });
  await quick.requested("/last");
  control.abort();
  await expect(crawling).rejects.toThrow(/abort/);
  expect(pagesOf(slow).length).toBeLessThanOrEqual(1);
});

test("Retry-After holds the whole host, and the page is then tried again", async () => {
  const site = await serve({ "/a": () => (site.hits("/a") === 1 ? busy(429, "1") : html("Here")), "/b": "" });
  const { page, dom } = await crawled([site.url("/a"), site.url("/b")], { concurrency: 1 });
  const [refused, ...later] = pagesOf(site);
  expect(Math.min(...later.map(({ at }) => at)) - refused.at).toBeGreaterThanOrEqual(1000);
  expect(leastGap(later)).toBeGreaterThan(100);
  expect([page("/a").error, dom("/a")]).toEqual([undefined, expect.stringContaining("Here")]);
});

test("tries are bounded, and the next run makes up for them", async () => {
  const site = await serve({ "/": busy(503, "0") });
  const { page, cache } = await crawled(site.url());
  expect([page("/").status, page("/").error.code, site.hits("/")]).toEqual([503, "unavailable", 3]);
  site.routes["/"] = "";
  expect((await crawled(site.url(), { cache })).page("/")).toMatchObject({ status: 200, cached: false });
});

test("a host that asks for a day's rest is left alone", async () => {
  const site = await serve({ "*": busy(429, "86400") });
  const { pages, skips } = await crawled(PATHS.map(site.url), { concurrency: 1 });
  expect(pages.map(({ error }) => error.code)).toEqual(Array(3).fill("rate-limited"));
  expect(skips.map(({ skipped }) => skipped)).toEqual(Array(9).fill("host-busy"));
  expect(pagesOf(site)).toHaveLength(3);
});

test("Retry-After may be a date, on the server's own clock", () => {
  expect(
    retryAfter([
      ["Date", "Mon, 05 Jan 2026 10:00:00 GMT"],
      ["Retry-After", "Mon, 05 Jan 2026 10:00:07 GMT"],
    ]),
  ).toBe(7000);
  expect(retryAfter([["Retry-After", "soon"]])).toBeUndefined();
});

test("a finished page is let go of while many others wait for their turn", async () => {
  setFlagsFromString("--expose-gc");
  const pace = pacing({ concurrency: 1, delay: 0 }, new AbortController().signal).of("https://shop.example/");
  const [midway, rest] = [gate(), gate()];
  const captures = [];
  async function visit() {
    if (captures.length < 50) return captures[captures.push(new WeakRef({ rendered: "…" })) - 1].deref();
    midway.open();
    await rest.opened;
  }
  const all = Array.from({ length: 200 }, () => pace.run(visit, { first: false, unless: () => false }).then(() => {}));
  await midway.opened;
  await sleep(0);
  runInNewContext("gc")();
  expect(captures.filter((capture) => capture.deref()).length).toBeLessThan(3);
  rest.open();
  await Promise.all(all);
});
