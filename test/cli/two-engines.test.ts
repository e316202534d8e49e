// A finding is held against a second engine, as a user would do it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { findFirefox } from "../../src/crawler/renderers/firefox/find-firefox.ts";
import { audit, report, tickets } from "../../src/index.ts";
import { cli } from "../support/cli.ts";
import { crawled } from "../support/crawled.ts";
import { scratch } from "../support/scratch.ts";
import { html, redirect, script, serve } from "../support/site.ts";

const LATIN = Buffer.from("// caf\xe9\n", "latin1");
/** Firefox drops the last byte, which could begin a character of UTF-8. */
const CUT = Buffer.from("// caf\xe9", "latin1");
const SETTINGS = { depth: 0, concurrency: 1, screenshot: true, assets: true, locale: "de-CH" };
const HEADERS = ["X-Key: k3y", "Cookie: session=1"];

const cache = scratch();
let site;
let stranger;
let inChromium;
let inFirefox;
const metadataOf = ({ folder }) => JSON.parse(readFileSync(join(folder, "metadata.json")));

beforeAll(async () => {
  stranger = await serve({ "/moved.js": "" });
  site = await serve({
    "/": script(
      `link(window.chrome || navigator.userAgentData ? "/for-chromium" : "/for-firefox");
      const go = (path) => { location = path; }; button.addEventListener("click", () => go("/offers"));
      null.list`,
      '<button id="button">Offers</button><script src="/latin.js"></script><script src="/moves.js"></script><p style="height:3000px">',
    ),
    "/same": html('<script src="/cut.js"></script>'),
    "/latin.js": LATIN,
    "/cut.js": CUT,
    "/moves.js": redirect(`http://localhost:${stranger.port}/moved.js`),
  });
  const urls = [site.url(), site.url("/same")];
  inChromium = await crawled(urls, { ...SETTINGS, header: HEADERS, cache });
  for (const { requests } of [site, stranger]) requests.length = 0;
  const flags = "--depth 0 --concurrency 1 --screenshot --assets --locale de-CH --app second --json".split(" ");
  const env = { RENDERGAP_BROWSER: findFirefox("firefox").path };
  const headers = HEADERS.flatMap((line) => ["--header", line]);
  inFirefox = await cli(["crawl", ...urls, ...flags, ...headers, "--cache", cache], { env });
});

test("each crawl records its browser", () => {
  expect(inChromium.metadata("/").browser.name).toBe("chromium");
  expect([inChromium.page("/").browser, inChromium.metadata("/").inexact]).toEqual([undefined, undefined]);
  expect([inFirefox.code, ...inFirefox.rows.flatMap(({ browser }) => browser ?? [])]).toEqual([
    0,
    "firefox",
    "firefox",
  ]);
});

test("compare shows where the engines differ, and neither an error's wording nor what Firefox cannot see", async () => {
  const causes = (app) =>
    audit(site.host, { cache, app, only: ["js-error", "uncrawlable-link"] })
      .groups.map(({ check }) => check)
      .sort();
  expect([causes("default"), causes("second")]).toEqual([["js-error", "uncrawlable-link"], ["js-error"]]);
  const { stdout } = await cli(["compare", site.host, `second/${site.host}`, "--cache", cache]);
  expect(stdout).toMatch(/^2 changes.*\/for-firefox.*\/for-chromium.*rendered in Chromium and the second in Firefox/s);
});

test("the audit, the report, the table of pages and a ticket's command say Firefox", async () => {
  const place = { cache, app: "second" };
  expect(audit(site.host, place).gaps).toContainEqual(expect.stringMatching(/^2 pages were rendered in Firefox/));
  expect(readFileSync(await report(site.host, { ...place, out: scratch() }), "utf8")).toContain("visited in Firefox");
  expect(JSON.stringify(tickets(site.host, place))).toContain("--browser firefox");
  const { rows } = await cli(["sql", "SELECT DISTINCT browser FROM pages", "--app=second", "--json", "--cache", cache]);
  expect(rows).toEqual([{ browser: "firefox" }]);
});

test("headers, cookies and the language go to the site, and no secret follows a redirect", () => {
  for (const { headers } of site.requests)
    expect(headers).toMatchObject({ "x-key": "k3y", cookie: "session=1", "accept-language": "de-CH,de;q=0.9" });
  expect(stranger.to("/moved.js").map(({ headers }) => [headers["x-key"], headers.cookie])).toEqual([
    [undefined, undefined],
  ]);
});

test("an asset has its exact bytes, or its page says that this is not proven", () => {
  const [home, same] = inFirefox.rows;
  expect(readFileSync(join(home.folder, "../assets", `127.0.0.1_${site.port}`, "http+latin.js"))).toEqual(LATIN);
  expect([metadataOf(home).inexact, metadataOf(same).inexact]).toEqual([["headers"], ["headers", "assets"]]);
});

test("the screenshot is of the whole page", () => {
  const png = readFileSync(join(inFirefox.rows[0].folder, "screenshot.png"));
  expect([png.readUInt32BE(16), Math.floor(png.readUInt32BE(20) / 1000)]).toEqual([1280, 3]);
});
