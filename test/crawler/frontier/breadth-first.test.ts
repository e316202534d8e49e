// The pages that no link leads to.
import { describe, expect, test } from "vitest";
import { audit, graph } from "../../../src/index.ts";
import { crawled, pathOf } from "../../support/crawled.ts";
import { html, links, script, serve } from "../../support/site.ts";

const depthsIn = (cache) =>
  Object.fromEntries(
    graph(undefined, { cache }).pages.map((page) => [pathOf(page.url), [page.sourceDepth, page.renderedDepth]]),
  );

test("hreflang and canonical count as a click, and are no links", async () => {
  const other = await serve({});
  const alternate = (href) => `<link rel="alternate" hreflang="de" href="${href}">`;
  const site = await serve({
    "/%c3%a9": {
      headers: { link: '</fr>; rel="alternate"; hreflang="fr"' },
      body: html(
        "",
        `<link rel="canonical" href="/%C3%A9"><link rel="alternate" href="/feed">${alternate("/de")}${alternate(other.url())}`,
      ),
    },
    "/de": html("", '<link rel="canonical" href="/de/">'),
    "/fr": "",
  });
  const { depths, skipped, cache } = await crawled(site.url("/%c3%a9"));
  expect(depths).toEqual({ "/%c3%a9": 0, "/de": 1, "/fr": 1 });
  expect([skipped, other.requests]).toEqual([{ "/de/": "depth" }, []]);
  expect(depthsIn(cache)["/de"]).toEqual([null, null]);
});

test("a frame is a page at its parent's depth, an iframe is none, and neither widens the scope", async () => {
  const other = await serve({});
  const site = await serve({
    "/": `<frameset><frame src="/menu"><frame src="${other.url("/away")}"></frameset>`,
    "/menu": html('<a href="/history"></a><iframe src="/embedded"></iframe>'),
    "/history": `<script>document.write('<frameset><frame src="/written"></frameset>')</script>`,
    "*": "",
  });
  const { depths, skipped, cache } = await crawled(site.url());
  expect(depths).toEqual({ "/": 0, "/menu": 0, "/history": 1, "/written": 1 });
  expect(skipped).toEqual({ "/away": "out-of-scope" });
  expect(depthsIn(cache)).toEqual({ "/": [0, 0], "/menu": [0, 0], "/history": [1, 1], "/written": [null, 1] });
  expect(graph(site.url("/history"), { cache }).paths.source.map(({ by }) => by)).toEqual(["seed", "frame", "link"]);
});

describe("a router that moves the page", () => {
  const movesTo = (path) =>
    script(
      `history.replaceState(0, "", ${path}); document.title = "Plans"; link("/buy"); document.body.innerHTML += "<h1>Plans</h1>"; null.x`,
    );

  test("is a redirect by script that costs no click; the page keeps its diff, and only its own faults", async () => {
    const site = await serve({ "/old": movesTo('"/new"'), "/new": "" });
    const { depths, page, jsOnly, cache } = await crawled(site.url("/old"), { depth: 0 });
    expect(depths).toEqual({ "/old": 0, "/new": 0 });
    expect([page("/old").movesTo, page("/old").redirectsTo, jsOnly("/old")]).toEqual([
      site.url("/new"),
      undefined,
      ["/buy"],
    ]);
    expect(audit(site.url("/old"), { cache }).findings.map(({ check }) => check)).toEqual(["js-redirect", "js-error"]);
    expect(depthsIn(cache)["/new"]).toEqual([null, 0]);
  });

  test("is none if only the query, the fragment or the final slash differs", async () => {
    const pages = {
      "/a?utm_source=x": movesTo('"/a"'),
      "/b": movesTo('"/b/?page=1#/tab"'),
      "/%c3%a9/": movesTo('"/é"'),
    };
    const site = await serve(pages);
    const result = await crawled(Object.keys(pages).map(site.url), { depth: 0 });
    expect(result.pages.map((page) => page.movesTo)).toEqual([undefined, undefined, undefined]);
    expect(audit(undefined, { cache: result.cache, only: ["js-redirect", "title-*"] }).groups).toMatchObject([
      { check: "title-added", pages: 3 },
    ]);
  });

  test("to a path that the server does not know breaks no link; one that never stops is a trap", async () => {
    const site = await serve({
      "/": links("/app", "/1"),
      "/app": movesTo('"/gone"'),
      "/gone": { status: 404 },
      "*": movesTo('location.pathname + "1"'),
    });
    const { skipped, cache } = await crawled(site.url());
    expect(skipped["/1111111"]).toBe("trap");
    expect(audit(undefined, { cache, only: ["broken-link"] }).findings).toEqual([]);
  });
});
