import { expect, test } from "vitest";
import { openCache } from "../../src/index.ts";
import { pathOf } from "../support/crawled.ts";
import { links } from "../support/site.ts";
import { storedSite } from "../support/stored.ts";

function gapOf(pages) {
  const cache = openCache(storedSite(pages).cache);
  return cache.gap(cache.pages());
}

test("a page needs JavaScript only if no chain of source links leads to it", () => {
  const gap = gapOf({
    "/": {
      source: links("/a", "/moved", "/leaves"),
      rendered: links("/a", "/moved", "/leaves", "/also-from-a", "/js", "/gone"),
    },
    "/a": links("/also-from-a"),
    "/also-from-a": "",
    "/moved": { status: 301, redirectsTo: "/new", redirectKind: "http" },
    "/new": "",
    "/leaves": { redirectsTo: "/by-script", redirectKind: "js" },
    "/by-script": "",
    "/js": links("/behind-js"),
    "/behind-js": "",
    "/gone": { status: 404 },
    "/orphan": { depth: null, referrer: null },
  });
  expect(gap.jsOnlyPages.map(pathOf)).toEqual(["/behind-js", "/by-script", "/js"]);
});

test("a menu is one link with many pages", () => {
  const page = { source: "", rendered: links("/menu") };
  const gap = gapOf({
    "/": { source: "", rendered: links("/own", "/menu") },
    "/a": page,
    "/b": page,
    "/error": { ...page, status: 404 },
  });
  expect(gap.jsOnlyLinks.map(({ url, pages }) => [pathOf(url), pages.length])).toEqual([
    ["/menu", 3],
    ["/own", 1],
  ]);
  expect(gap.worstPages.map(({ jsOnly }) => jsOnly)).toEqual([2, 1, 1]);
  expect(gap.comparedPages).toBe(3);
});
