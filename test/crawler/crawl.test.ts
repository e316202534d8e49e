import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { crawl, openCache } from "../../src/index.ts";
import { crawled, pathOf } from "../support/crawled.ts";
import { scratch } from "../support/scratch.ts";
import { gate, html, links, redirect, script, serve } from "../support/site.ts";

describe("breadth first", () => {
  test("by default one click deep, over the links of both sides, with exact URLs, on one host", async () => {
    const other = await serve({});
    const home = script(
      'link("/js")',
      `<noscript><a href="/plain"></a></noscript>${links("/A", "/a", "/a/", "/?x&y", "/?y&x", other.url("/away"))}`,
    );
    const site = await serve({ "/": ({ url }) => (url === "/" ? home : html("")), "*": links("/far") });
    const { paths, skipped } = await crawled(site.host);
    expect(paths).toEqual(["/", "/?x&y", "/?y&x", "/A", "/a", "/a/", "/js", "/plain"]);
    expect(skipped).toEqual({ "/far": "depth", "/away": "out-of-scope" });
    expect(other.requests).toEqual([]);
  });

  test("depth is the shortest, even if the short way answers last; a redirect costs no click", async () => {
    const fastDone = gate();
    const site = await serve({
      "/": links("/slow", "/fast"),
      "/slow": () => fastDone.opened.then(() => redirect("/landing")),
      "/landing": links("/target"),
      "/fast": script('fetch("/done")', links("/middle", "/landing")),
      "/done": () => fastDone.open() ?? "",
      "/middle": links("/target"),
      "/target": "",
    });
    const { depths, page } = await crawled(site.url(), { depth: 5 });
    expect(depths).toEqual({ "/": 0, "/slow": 1, "/landing": 1, "/fast": 1, "/middle": 2, "/target": 2 });
    expect(page("/target").referrer).toBe(site.url("/landing"));
  });

  test("--max-pages keeps the first links, and names the rest", async () => {
    const site = await serve({
      "/robots.txt": "User-agent: *\nDisallow: /0",
      "/": links("/0", "/1", "/2", "/3"),
      "*": "",
    });
    const { paths, skipped } = await crawled(site.url(), { maxPages: 3 });
    expect(paths).toEqual(["/", "/1", "/2"]);
    expect(skipped).toEqual({ "/0": "robots", "/3": "max-pages" });
  });

  test("--order random takes the same sample for the same seed", async () => {
    const site = await serve({ "/": links(...Array.from({ length: 200 }, (_, i) => `/${i}`)), "*": "" });
    const cache = scratch();
    const sample = async (seed, concurrency) =>
      (await crawled(site.url(), { cache, maxPages: 5, order: "random", seed, concurrency })).paths;
    const first = await sample(7, 4);
    expect(first).toHaveLength(5);
    expect(await sample(7, 1)).toEqual(first);
    expect(await sample(8, 4)).not.toEqual(first);
  });
});

describe("redirects", () => {
  test("a seed's own redirect moves the scope; any other out of scope is recorded and not fetched", async () => {
    const outside = await serve({});
    const www = await serve({ "/home": links("/out"), "/out": redirect(outside.url("/there")) });
    const bare = await serve({ "/": redirect(www.url("/home"), 301) });
    const { depths, page, skipped } = await crawled(bare.url());
    expect(depths).toEqual({ "/": 0, "/home": 0, "/out": 1 });
    expect(page("/out").redirectsTo).toBe(outside.url("/there"));
    expect(skipped).toEqual({ "/there": "out-of-scope" });
    expect(outside.requests).toEqual([]);
  });

  test("a loop is found wherever it is entered, with one request for each page", async () => {
    const site = await serve({ "/": links("/a", "/b"), "/a": redirect("/b"), "/b": redirect("/a") });
    const { pages } = await crawled(site.url());
    expect(pages.flatMap(({ error }) => error?.code ?? [])).toEqual(["redirect-loop"]);
    expect([site.hits("/a"), site.hits("/b")]).toEqual([1, 1]);
  });
});

describe("the cache", () => {
  const chain = () => serve({ "/": links("/1"), "/1": links("/2"), "/2": "" });

  test("a second run starts no browser; a greater depth fetches only what is new; --refresh fetches all", async () => {
    const site = await chain();
    const { cache } = await crawled(site.url());
    const again = await crawled(site.url(), { cache, browser: "/no/browser" });
    expect(again.pages.map(({ cached }) => cached)).toEqual([true, true]);
    await crawled(site.url(), { cache, depth: 2 });
    expect(["/", "/1", "/2"].map(site.hits)).toEqual([1, 1, 1]);
    await crawled(site.url(), { cache, refresh: true });
    expect(["/", "/1", "/2"].map(site.hits)).toEqual([2, 2, 1]);
    expect(readdirSync(cache).filter((name) => !name.startsWith("index."))).toEqual(["default"]);
  });

  test("a failed or damaged page is fetched again, and a shorter way to a stored page is recorded", async () => {
    const site = await serve({
      "/": links("/flaky", "/1"),
      "/flaky": (request) => void request.socket.destroy(),
      "/1": links("/2"),
      "/2": links("/3"),
      "/3": "",
    });
    const { cache, page } = await crawled(site.url(), { depth: 3 });
    site.routes["/flaky"] = links("/3");
    rmSync(join(page("/1").folder, "rendered_dom.html"));
    const { pages } = await crawled(site.url(), { cache, depth: 3 });
    expect(
      pages
        .filter(({ cached }) => !cached)
        .map(({ url }) => pathOf(url))
        .sort(),
    ).toEqual(["/1", "/flaky"]);
    expect(openCache(cache).page(site.url("/3"))).toMatchObject({ depth: 2, referrer: site.url("/flaky") });
  });

  test("a refresh that fails keeps the good capture, and other dates are never touched", async () => {
    const site = await serve({ "/": html("First") });
    const earlier = await crawled(site.url(), { date: "2026-01-01" });
    const { cache } = earlier;
    site.routes["/"] = html("Second");
    await crawled(site.url(), { cache, date: "2026-01-02" });
    site.routes["/"] = (request) => void request.socket.destroy();
    const { dom, warnings } = await crawled(site.url(), { cache, date: "2026-01-02", refresh: true });
    expect(dom("/")).toContain("Second");
    expect(warnings).toEqual([expect.stringContaining("earlier capture is kept")]);
    expect(readFileSync(join(earlier.page("/").folder, "source.html"), "utf8")).toBe(html("First"));
  });

  test("other settings than those of the stored pages are pointed out", async () => {
    const site = await chain();
    const { cache, warnings } = await crawled(site.url());
    expect(warnings).toEqual([]);
    expect((await crawled(site.url(), { cache, mobile: true })).warnings).toEqual([
      expect.stringContaining("--mobile"),
    ]);
    expect((await crawled(site.url(), { cache, mobile: true, refresh: true })).warnings).toEqual([]);
  });
});

describe("the library", () => {
  const held = () => serve({ "/": links("/held"), "/held": () => {} });

  test("an AbortSignal ends the crawl after its finished pages", async () => {
    const [site, control, seen] = [await held(), new AbortController(), []];
    void site.requested("/held").then(() => control.abort());
    const loop = async () => {
      for await (const page of crawl(site.url(), { cache: scratch(), signal: control.signal }))
        seen.push(pathOf(page.url));
    };
    await expect(loop()).rejects.toMatchObject({ name: "AbortError" });
    expect(seen).toEqual(["/"]);
  });

  test("leaving the loop ends the crawl", async () => {
    const [site, cache] = [await held(), scratch()];
    for await (const _ of crawl(site.url(), { cache })) break;
    expect(openCache(cache).pages()).toHaveLength(1);
    expect(existsSync(join(cache, ".staging"))).toBe(false);
  });

  test.each([
    [{ depth: -1 }, "--depth must be a whole number"],
    [{ maxpages: 3 }, "maxpages"],
    [{ date: "2026-02-30" }, "is not a date"],
    [{ include: ["("] }, "--include"],
    [{ header: ["X: a\r\nY: b"] }, "--header must be one line"],
  ])("%j is refused", async (options, message) => {
    await expect(crawled("localhost:1", options)).rejects.toMatchObject({
      code: "usage",
      message: expect.stringContaining(message),
    });
  });
});
