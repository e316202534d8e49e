// Several crawls of one date share their folders.
import { expect, test } from "vitest";
import { audit, diffPage, graph, openCache } from "../../../src/index.ts";
import { crawled, pathOf } from "../../support/crawled.ts";
import { links, redirect, script, serve } from "../../support/site.ts";

const needingJs = (cache) =>
  graph(undefined, { cache }).pages.flatMap(({ url, needsJs }) => (needsJs ? pathOf(url) : []));

test("listed URLs are start pages only until the site is crawled, and not afterwards", async () => {
  const site = await serve({
    "/": script('link("/hidden"); link("/new")', links("/a")),
    "/a": "",
    "/hidden": links("/behind"),
    "/behind": "",
    "/old": redirect("/new", 301),
    "/new": "",
  });
  const { cache } = await crawled([], { list: ["/hidden", "/old"].map(site.url), depth: 1 });
  expect(graph(undefined, { cache }).pages.map(({ sourceDepth }) => sourceDepth)).toEqual([0, 0, 0, 1]);

  await crawled(site.url(), { cache, depth: 3 });
  expect(needingJs(cache)).toEqual(["/hidden", "/new", "/behind"]);
  await crawled(site.url(), { cache, list: [site.url("/behind")] });
  await crawled(site.url("/hidden"), { cache, depth: 0 });
  expect(needingJs(cache)).toEqual(["/hidden", "/new", "/behind"]);
});

test("an ignored parameter makes no link, also on pages that were stored without the flag", async () => {
  const body = '<a id="l" href="/signin">In</a><a href="/cdn-cgi/l/email-protection">Mail</a>';
  const site = await serve({
    "/": script('l.search = "next=/"; link("/?next=1"); link("/b?next=/&page=2")', body),
    "*": "",
  });
  const { cache, jsOnly } = await crawled(site.url(), { depth: 0 });
  expect(jsOnly("/")).toEqual(["/signin?next=/", "/?next=1", "/b?next=/&page=2"]);

  const again = await crawled(site.url(), { cache, ignoreParam: ["next"] });
  expect([again.jsOnly("/"), again.sourceOnly("/"), again.paths]).toEqual([
    ["/b?next=/&page=2"],
    [],
    ["/", "/b?page=2", "/signin"],
  ]);
  const reader = openCache(cache);
  expect(reader.diff(again.page("/"))).toEqual(diffPage(again.page("/")));
  reader.close();
});

test("a link whose first answer is a 404 is broken, though its script leads on to a page", async () => {
  const site = await serve({
    "/": links("/gone"),
    "/gone": { status: 404, body: script('location.replace("/shop")') },
    "/shop": "",
  });
  const { cache } = await crawled(site.url());
  expect(audit(undefined, { cache }).findings.filter(({ severity }) => severity === "error")).toMatchObject([
    { check: "broken-link", message: `The link to ${site.url("/gone")} answers with status 404.` },
  ]);
});
