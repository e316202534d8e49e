import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { PIXEL } from "../../../src/crawler/renderers/shortcuts/stand-in.ts";
import { diffPage } from "../../../src/index.ts";
import { cli } from "../../support/cli.ts";
import { crawled } from "../../support/crawled.ts";
import { everythingIn, scratch } from "../../support/scratch.ts";
import { html, redirect, script, serve, typed } from "../../support/site.ts";

const [MONDAY, TUESDAY, WEDNESDAY] = ["2026-01-05", "2026-01-06", "2026-01-07"];
const drawing = (path, init = "{}") => script(`fetch("${path}", ${init}).then((r) => r.text()).then(link)`);
const loading = (path) => script("", `<script defer src="${path}"></script>`);
const tagged = (etag, answer) => (request) =>
  request.headers["if-none-match"] === etag ? { status: 304 } : { ...answer, headers: { etag, ...answer.headers } };

describe("an incremental crawl gives what a full one gives", () => {
  let isLater = false;
  const changing = (before, after) => (request) => {
    const route = isLater ? after : before;
    return typeof route === "function" ? route(request) : route;
  };
  const text = (before, after) => changing(typed("text/plain", before), typed("text/plain", after));
  const byHeader = (name) => (request) => typed("text/plain", request.headers[name] && isLater ? "/new" : "/old");
  const sameLink = script('link("/same")');

  /** Each page, and why it has to be rendered, if it has. */
  const CASES = {
    plain: [sameLink],
    tagged: [tagged('"1"', { body: sameLink })],
    dated: [
      ({ headers }) =>
        headers["if-modified-since"]
          ? { status: 304 }
          : { body: sameLink, headers: { "last-modified": "Mon, 01 Jan 2024 00:00:00 GMT" } },
    ],
    "shared-a": [loading("/shared.js")],
    "shared-b": [loading("/shared.js")],
    "old-encoding": [loading("/latin.js")],
    "moved-script": [loading("/moved.js")],
    "same-data": [drawing("/same.txt")],
    "still-broken": [script('link("/same")', '<img src="/gone.png">')],
    missing: [{ status: 404, body: sameLink }],
    moved: [redirect("/plain")],
    file: [typed("application/pdf", "%PDF")],
    "noindex-added": [changing(sameLink, { body: sameLink, headers: { "x-robots-tag": "noindex" } })],
    "noindex-removed": [
      changing(
        tagged('"1"', { body: sameLink, headers: { "x-robots-tag": "noindex" } }),
        tagged('"1"', { body: sameLink }),
      ),
    ],
    "now-disallowed": [loading("/private/app.js")],
    source: [changing(script('link("/old")'), script('link("/new")')), /document has changed/],
    status: [changing(sameLink, { status: 410, body: sameLink }), /document has changed/],
    policy: [
      changing(sameLink, { body: sameLink, headers: { "content-security-policy": "script-src 'none'" } }),
      /document/,
    ],
    cookie: [
      () => ({ body: script('link("/" + document.cookie)'), headers: { "set-cookie": `v=${isLater ? 2 : 1}` } }),
      /document/,
    ],
    script: [loading("/changes.js"), /script .*changes\.js has changed/],
    "script-type": [script('import("/typed.js")'), /script .*typed\.js/],
    style: [
      script(
        'onload = () => link("/" + getComputedStyle(document.body).zIndex)',
        '<link rel="stylesheet" href="/a.css">',
      ),
      /style sheet/,
    ],
    data: [drawing("/changes.txt"), /data .*changes\.txt/],
    "data-by-header": [drawing("/by-header", '{ headers: { "X-Shop": "1" } }'), /data/],
    "data-by-cookie": [{ body: drawing("/by-cookie"), headers: { "set-cookie": "s=1; HttpOnly" } }, /data/],
    frame: [script("onmessage = ({ data }) => link(data)", '<iframe src="/framed"></iframe>'), /script .*framed\.js/],
    "mended-image": [html('<img src="/mended.gif">'), /image/],
    "awaited-image": [script("", `<img src="/breaks.gif" onerror="link('/fallback')">`), /image/],
    post: [drawing("/same.txt", '{ method: "POST" }'), /a POST to .*cannot be checked/],
    token: [drawing("/by-token", '{ headers: { Authorization: "Bearer of-the-page" } }'), /with a token/],
    worker: [
      script('const w = new Worker("/worker.js"); w.onmessage = ({ data }) => { link(data); w.terminate(); }'),
      /worker/,
    ],
  };
  const paths = Object.keys(CASES).map((name) => `/${name}`);
  let site;
  let asked;
  let full;
  let incremental;
  let cache;

  beforeAll(async () => {
    site = await serve({
      ...Object.fromEntries(Object.entries(CASES).map(([name, [page]]) => [`/${name}`, page])),
      "/robots.txt": text("", "User-agent: *\nDisallow: /private/"),
      "/shared.js": 'link("/thé")',
      "/latin.js": typed("text/javascript; charset=iso-8859-1", Buffer.from('link("/thé")', "latin1")),
      "/moved.js": redirect("/private/app.js"),
      "/private/app.js": 'link("/same")',
      "/changes.js": changing('link("/old")', 'link("/new")'),
      "/typed.js": changing('link("/ran")', typed("text/plain", 'link("/ran")')),
      "/a.css": changing(typed("text/css", "body { z-index: 1 }"), typed("text/css", "body { z-index: 2 }")),
      "/same.txt": text("/same", "/same"),
      "/changes.txt": text("/old", "/new"),
      "/by-header": byHeader("x-shop"),
      "/by-cookie": byHeader("cookie"),
      "/by-token": byHeader("authorization"),
      "/framed": html('<script src="/framed.js"></script>'),
      "/framed.js": changing('parent.postMessage("/old")', 'parent.postMessage("/new")'),
      "/worker.js": changing('postMessage("/old")', 'postMessage("/new")'),
      "/mended.gif": changing({ status: 404 }, typed("image/gif", PIXEL)),
      "/breaks.gif": changing(typed("image/gif", PIXEL), { status: 404 }),
    });
    const crawl = (options) => crawled(paths.map(site.url), { depth: 0, concurrency: 2, ...options });
    ({ cache } = await crawl({ date: MONDAY }));
    isLater = true;
    full = await crawl({});
    site.requests.length = 0;
    incremental = await crawl({ cache, date: TUESDAY, incremental: true });
    asked = [...site.requests];
    rmSync(join(incremental.page("/plain").folder, "../..", MONDAY), { recursive: true });
  });

  test.each(Object.keys(CASES))("%s", (name) => {
    const [path, why] = [`/${name}`, CASES[name][1]];
    const { carriedFrom, renderedBecause } = incremental.page(path);
    expect({ carriedFrom, renderedBecause }).toEqual(
      why ? { renderedBecause: expect.stringMatching(why) } : { carriedFrom: MONDAY },
    );
    const [ours, theirs] = [incremental, full].map((crawl) => {
      const { status, failedRequests, resources, redirectsTo, headers } = crawl.metadata(path);
      const { folder } = crawl.page(path);
      const files = readdirSync(folder).flatMap((file) =>
        file === "metadata.json" ? [] : [file, readFileSync(join(folder, file), "latin1")],
      );
      const robots = headers.filter(([header]) => header === "x-robots-tag");
      const diff = JSON.stringify(diffPage(crawl.page(path)) ?? null).replaceAll(folder, "");
      return { status, failedRequests, resources, redirectsTo, robots, files, diff };
    });
    expect(ours).toEqual(theirs);
  });

  test("the findings are the same, also where the earlier analysis is used", async () => {
    const [ours, theirs] = await Promise.all(
      [cache, full.cache].map(async (own) => (await cli(["audit", "--json", "--cache", own])).stdout),
    );
    expect(ours).toMatch(/blocked-resource/);
    expect(ours).toBe(theirs);
  });

  test("documents are asked for conditionally, and a shared script once", () => {
    const to = (path) => asked.filter((request) => request.path === path).map(({ headers }) => headers);
    expect(to("/tagged")).toMatchObject([{ "if-none-match": '"1"' }]);
    expect(to("/dated")).toMatchObject([{ "if-modified-since": "Mon, 01 Jan 2024 00:00:00 GMT" }]);
    expect([to("/shared.js").length, to("/plain").length, to("/post").length]).toEqual([1, 1, 1]);
    expect(everythingIn(incremental.page("/token").folder).match(/of-the-page/g)).toHaveLength(2);
  });

  test("a page that is carried on names its first capture, and the summary counts both kinds", async () => {
    writeFileSync(join(incremental.page("/tagged").folder, "metadata.json"), "{");
    const urls = ["/plain", "/script", "/post", "/tagged", "/new"].map(site.url);
    const { stdout, stderr } = await cli([
      "crawl",
      ...urls,
      "--depth=0",
      "--cache",
      cache,
      "--date",
      WEDNESDAY,
      "--incremental",
    ]);
    expect(stderr).toContain(`/plain  [as on ${MONDAY}]`);
    expect(stderr).toContain(`/script  [as on ${TUESDAY}]`);
    expect(stdout).toContain(`2 URLs were unchanged and carried over from ${MONDAY} or later, and 3 were rendered.`);
    for (const reason of ["no earlier crawl has it", "its earlier folder is damaged", "it uses a POST"])
      expect(stdout).toContain(`1 because ${reason}`);
    const { rows } = await cli([
      "sql",
      "SELECT carried_from FROM pages WHERE url LIKE '%/plain'",
      "--json",
      "--cache",
      cache,
    ]);
    expect(rows).toEqual([{ carried_from: MONDAY }]);
  });
});

test("an unchanged site needs no browser, and its folders are whole; other settings need one", async () => {
  const site = await serve({ "/": loading("/app.js"), "/app.js": 'link("/next")', "/next": html("Next") });
  const settings = { cache: scratch(), screenshot: true, aria: true, assets: true, auth: "user:password" };
  const first = await crawled(site.url(), { ...settings, date: MONDAY });
  const second = await crawled(site.url(), { ...settings, date: TUESDAY, incremental: true, browser: "/no/browser" });
  const filesOf = ({ page }) => readdirSync(join(page("/").folder, ".."), { recursive: true }).sort();
  expect(filesOf(second)).toEqual(filesOf(first));
  expect(second.file("/", "screenshot.png")).toEqual(first.file("/", "screenshot.png"));
  expect(second.metadata("/").outlines.blocks).toHaveLength(1);

  const third = await crawled(site.url(), { ...settings, date: WEDNESDAY, incremental: true, mobile: true, depth: 0 });
  expect(third.page("/").renderedBecause).toBe("the earlier crawl differs in --mobile");
});

test("a host that answers only a browser is soon left to it", async () => {
  const site = await serve({ "*": ({ headers }) => (headers["sec-fetch-dest"] ? html("Welcome") : { status: 403 }) });
  const urls = [1, 2, 3, 4, 5].map((n) => site.url(`/${n}`));
  const { cache } = await crawled(urls, { depth: 0, date: MONDAY, concurrency: 1 });
  const { pages, warnings } = await crawled(urls, { cache, depth: 0, concurrency: 1, incremental: true });
  expect(pages.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200]);
  expect(warnings).toEqual([expect.stringContaining("answers only a browser")]);
  expect(site.hits("/5")).toBe(2);
});

test("with a profile all is rendered, and without a browser it is refused", async () => {
  const site = await serve({ "/": html("") });
  const { warnings } = await crawled(site.url(), { incremental: true, profile: "any" });
  expect(warnings).toContainEqual(expect.stringContaining("--incremental renders all"));
  await expect(crawled(site.url(), { incremental: true, render: false })).rejects.toThrow(
    /--incremental needs a browser/,
  );
});
