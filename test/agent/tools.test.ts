import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { fitted, tokensIn } from "../../src/agent/tokens.ts";
import { callTool, toolsFor } from "../../src/agent/tools/registry.ts";
import { graph, openCache } from "../../src/index.ts";
import { crawled, pathOf } from "../support/crawled.ts";
import { everythingIn } from "../support/scratch.ts";
import { storedShop } from "../support/shop.ts";
import { html, links, redirect, script, serve } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const ALL = toolsFor({ network: true, vision: true });
const caller =
  (cache) =>
  (name, input, budget = 1000) =>
    callTool(ALL, { name, input }, { place: { cache }, domain: undefined }, budget);
const call = caller(storedShop({ long: true }).cache);

test.each([
  ["list_pages", { contains: "tea" }, `1 of 4 stored URLs:\n${SITE}/tea 200; reached only with JavaScript`],
  ["diff_page", { url: "shop.example" }, `+ ${SITE}/tea "/tea" in \`body\`, drawn by \`/menu.js:4\``],
  ["read_page", { url: "/tea", part: "text", side: "source", offset: null }, "Loading"],
  ["read_page", { url: "/tea", part: "dom", side: "source" }, "Loading"],
  ["select", { url: "/tea", selector: "h1 + p" }, "1 match.\n<p>Green and grassy.</p>"],
  ["search", { text: "grassy" }, `${SITE}/tea (only with JavaScript)`],
  ["findings", {}, "2. WARNING JavaScript adds the main heading (h1-added)"],
  ["findings", { check: "h1-added", as: "tickets" }, "## To verify"],
  ["findings", { check: "h1-added", url: "/tea" }, "Send the final <h1> in the source."],
  ["click_path", { url: "/tea" }, "Without JavaScript: unreachable\nWith JavaScript: 1 click"],
  ["changes", {}, `${SITE}/tea new`],
])("%s %j", async (name, input, expected) =>
  expect(await call(name, input)).toMatchObject({ isError: false, text: expect.stringContaining(expected) }),
);

test.each([
  ["shell", {}, "Use one of: findings, list_pages"],
  ["read_page", { page: "/" }, "Call it as read_page(url, part?: headers|"],
  ["read_page", "{broken", "Call it as read_page("],
  ["read_page", { url: "/green-tea" }, `Stored pages include ${SITE}/tea`],
  ["read_page", { url: "file:///etc/hosts" }, "is not an http or https URL"],
  ["read_page", { url: "/../../../etc/hosts" }, "not stored"],
  ["read_page", { url: "/tea", offset: 9999 }, "Give a smaller offset"],
  ["select", { url: "/tea", selector: "a[" }, "not a CSS selector"],
  ["screenshot", { url: "/tea" }, "without --screenshot"],
])("%s %j is an error to act on", async (name, input, expected) =>
  expect(await call(name, input)).toMatchObject({ isError: true, text: expect.stringContaining(expected) }),
);

test("pieces fit their budget, say how to go on, and join up to the whole", async () => {
  const input = { url: "/long", selector: "p:nth-child(-n+40)" };
  const whole = (await call("select", input, 100_000)).text;
  let joined = "";
  for (let offset = 0; offset !== undefined; ) {
    const { text, tokens } = await call("select", { ...input, offset }, 500);
    expect(tokens).toBeLessThanOrEqual(500);
    const [footer = "", next] = /\n\[\d+ of \d+ characters are left out.*offset=(\d+)\.\]$/.exec(text) ?? [];
    joined += text.slice(0, text.length - footer.length);
    offset = next;
  }
  expect([joined, tokensIn(whole) > 1000]).toEqual([whole, true]);
});

test("no cut splits a character", () => {
  const characters = fc.array(fc.constantFrom("a", " ", "茶", "😀", "👩‍👩‍👧", "e\u0301", "🇩🇪"), {
    minLength: 30,
    maxLength: 60,
  });
  fc.assert(
    fc.property(characters, fc.integer({ min: 0, max: 60 }), (all, tokens) => {
      const cut = fitted(all.join(""), tokens);
      expect(all.map((_, i) => all.slice(0, i + 1).join("")).concat("")).toContain(cut);
      expect(tokensIn(cut)).toBeLessThanOrEqual(tokens);
    }),
  );
});

test("the network's tools exist only when allowed", () => {
  expect(
    ALL.filter((tool) => !toolsFor({ network: false, vision: true }).includes(tool)).map(({ name }) => name),
  ).toEqual(["crawl", "browse"]);
});

describe("with several sites in the cache", () => {
  const { cache } = storedShop();
  const noindex = { source: html("Hats"), rendered: html("Hats", '<meta name="robots" content="noindex">') };
  const moved = { status: 301, redirectKind: "http", redirectsTo: "/hats", source: "Moved" };
  const pages = { "/": links("/about", "/hats"), "/about": noindex, "/hats": html("Felt"), "/caps": moved };
  storedSite(pages, { cache, origin: "https://www.zed.example", robots: "Disallow: /felt" });
  const toWww = {
    "/": { status: 301, redirectsTo: "https://www.zed.example/" },
    "/hats": { status: 301, redirectsTo: "https://www.zed.example/hats" },
  };
  storedSite(toWww, { cache, origin: "https://zed.example" });

  test.each([
    ["findings", { url: "/about", site: "www.zed.example" }, "noindex-added"],
    ["findings", { url: "/about", site: "zed.example" }, "noindex-added"],
    ["findings", { site: "https://www.zed.example/" }, "noindex-added"],
    ["read_page", { url: "/about", site: "shop.example" }, "We pack by hand"],
    ["diff_page", { url: "/about", site: "www.zed.example" }, "https://www.zed.example/about, status 200"],
    ["list_pages", { site: "shop.example" }, "3 of 3 stored URLs"],
    ["list_pages", { site: "https://shop.example/about" }, "3 of 3 stored URLs"],
    ["list_pages", { site: "<https://shop.example/>" }, "3 of 3 stored URLs"],
    ["list_pages", { site: "[Shop](https://shop.example/)" }, "3 of 3 stored URLs"],
    ["read_page", { url: "robots.txt", site: "www.zed.example" }, "/felt"],
    ["read_page", { url: "hats" }, "Felt"],
    ["screenshot", { url: "/caps" }, "redirects with status 301"],
    ["read_page", { url: "/hats" }, "Felt"],
    ["read_page", { url: "/tea" }, "Sencha"],
    ["read_page", { url: "/robots.txt" }, "/felt"],
    ["read_page", { url: "/caps" }, "redirects with status 301 to https://www.zed.example/hats"],
    ["select", { url: "/caps", selector: "h1" }, "redirects with status 301"],
  ])("%s %j", async (name, input, expected) =>
    expect(await caller(cache)(name, input)).toMatchObject({ isError: false, text: expect.stringContaining(expected) }),
  );

  test.each([
    ["findings", { url: "/about" }, /Several sites have that path.*one of shop\.example, www\.zed\.example\.$/],
    ["crawl", { url: "/new" }, /no stored page.*one of shop\.example, www/],
    ["read_page", { url: "/tea", site: "www.zed.example" }, /not stored/],
    ["read_page", { url: "/tea", site: "other.example" }, /other\.example is not in the cache/],
  ])("%s %j is refused", async (name, input, expected) =>
    expect(await caller(cache)(name, input)).toMatchObject({ isError: true, text: expect.stringMatching(expected) }),
  );

  test("so is a robots.txt that two have", async () => {
    const both = storedSite({ "/": "" }, { robots: "" }).cache;
    storedSite({ "/": "" }, { cache: both, origin: "https://zed.example", robots: "" });
    expect((await caller(both)("read_page", { url: "/robots.txt" })).text).toContain("Several sites have that path");
  });

  test("site does not widen what may be fetched", async () => {
    const call = { name: "browse", input: { url: "https://www.zed.example/", site: "www.zed.example" } };
    expect((await callTool(ALL, call, { place: { cache }, domain: "shop.example" }, 500)).text).toContain(
      "out of scope",
    );
  });
});

test("a screenshot of photographs stays within 1 MB", async () => {
  const { cache, folder } = storedShop();
  const chunk = (type, data) =>
    Buffer.concat([
      Buffer.from(data.length.toString(16).padStart(8, "0"), "hex"),
      Buffer.from(type),
      data,
      Buffer.alloc(4),
    ]);
  const rows = Array.from({ length: 400 }, () => Buffer.concat([Buffer.alloc(1), randomBytes(3 * 1280)]));
  const header = chunk("IHDR", Buffer.from("00000500000001900802000000", "hex"));
  const png = [Buffer.from("89504e470d0a1a0a", "hex"), header, chunk("IDAT", deflateSync(Buffer.concat(rows)))];
  writeFileSync(join(folder("/tea"), "screenshot.png"), Buffer.concat(png));
  const { text, image } = await caller(cache)("screenshot", { url: "/tea" });
  expect([text, Buffer.from(image, "base64").readUInt32BE(16)]).toEqual([expect.stringContaining("scaled down"), 640]);
  expect(image.length).toBeLessThan(1_000_000);
});

describe("on a live site", () => {
  let [site, other, cache, live] = [];
  beforeAll(async () => {
    other = await serve({ "*": "" });
    const controls = `<button onpointerdown="fetch('/order', { method: 'POST' }); setTimeout(() => link('/more'), 2000)">Show more</button>
      <form action="/order"><button>Buy</button></form><div style="height:3000px"></div>${links("/deeper")}`;
    const routes = {
      "/robots.txt": "User-agent: *\nDisallow: /private",
      "/": script('onscroll = () => link("/scrolled")', controls),
      "/away": redirect(other.url()),
      "*": "",
    };
    site = await serve(routes);
    ({ cache } = await crawled(site.url(), { depth: 0, screenshot: true, date: "2026-01-01" }));
    live = caller(cache);
  });

  test("browse reports the links that appear, sends no form, and stores nothing", async () => {
    const before = everythingIn(`${cache}/default`);
    expect((await live("browse", { url: "/", target: "show more" })).text).toMatch(
      /^1 link appeared\.\n.*\/more.*\n.*\n[\s\S]*button "Buy"/,
    );
    expect((await live("browse", { url: "/", action: "scroll" })).text).toContain("/scrolled");
    expect(await live("browse", { url: "/", target: "Buy" })).toMatchObject({
      isError: true,
      text: expect.stringContaining("no form is submitted"),
    });
    expect([
      site.requests.filter(({ path }) => path.startsWith("/order")),
      everythingIn(`${cache}/default`) === before,
    ]).toEqual([[], true]);
  });

  test("crawl adds a page behind its link, replaces none, and keeps to scope and robots.txt", async () => {
    const hits = site.hits("/");
    expect((await live("crawl", { url: "/deeper" })).text).toContain("now stored");
    expect((await live("crawl", { url: "/" })).text).toContain("stored already");
    expect((await live("crawl", { url: "/away" })).text).toContain("out-of-scope");
    expect((await live("browse", { url: "/private" })).text).toContain("robots.txt forbids it");
    expect((await live("crawl", { url: other.url() })).text).toContain("out of scope");
    expect([other.requests, site.hits("/private"), site.hits("/")]).toEqual([[], 0, hits]);
    expect(graph(undefined, { cache }).pages.map(({ url, sourceDepth }) => [pathOf(url), sourceDepth])).toEqual([
      ["/", 0],
      ["/deeper", 1],
      ["/away", null],
    ]);
    expect(openCache(cache).dates(site.host)).toEqual(["2026-01-01"]);
  });

  test("screenshot gives the top of the page as a whole PNG", async () => {
    const png = Buffer.from((await live("screenshot", { url: "/" })).image, "base64");
    const rows = inflateSync(png.subarray(41, 41 + png.readUInt32BE(33)));
    expect([png.readUInt32BE(20), rows.length]).toEqual([1200, 1200 * (1 + 1280 * (png[25] === 6 ? 4 : 3))]);
  });
});

test("each digit counts as a token, as it does for some models", () =>
  expect(tokensIn("4006381333931 ".repeat(100))).toBeGreaterThanOrEqual(1300));
