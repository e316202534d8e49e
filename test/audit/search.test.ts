import { expect, test } from "vitest";
import { search } from "../../src/index.ts";
import { pathOf } from "../support/crawled.ts";
import { html } from "../support/site.ts";
import { storedSite } from "../support/stored.ts";

const { cache } = storedSite({
  "/": html("<p>Tea that is green</p><script>hidden()</script>", "<title>Café</title>"),
  "/js": { source: html("<p>Loading</p>"), rendered: html("<p>Fresh <b>green</b> tea, 100% (日本茶)</p>") },
});
const found = (text, side) => search(text, undefined, { cache, side }).map(({ url }) => pathOf(url));

test.each([
  ["green TEA", undefined, ["/js", "/"]],
  ['"green tea"', undefined, ["/js"]],
  ["green", "source", ["/"]],
  ["loading", "rendered", []],
  ["cafe", undefined, ["/"]],
  ["100% (", undefined, ["/js"]],
  ["本茶", undefined, ["/js"]],
  ["hidden", undefined, []],
])("%s, on side %s", (text, side, expected) => expect(found(text, side)).toEqual(expected));

test("a result says which sides have the text, and shows it", () => {
  expect(search("fresh", undefined, { cache })).toMatchObject([
    { inSource: false, inRendered: true, snippet: "Fresh green tea, 100% (日本茶)" },
  ]);
});

test("a phrase counts without overlap, and a snippet is cut by characters", () => {
  const long = `${"😀 ".repeat(40)}unbanana bananas ${"x".repeat(80)}`;
  const { cache } = storedSite({ "/": "ana ana ana", "/chain": "ana anana ana", "/long": `<p>ana</p><p>${long}</p>` });
  expect(search('"ana ana"', undefined, { cache }).map(({ url }) => pathOf(url))).toEqual(["/", "/chain"]);
  expect(search('"ana an"', undefined, { cache }).map(({ url }) => pathOf(url))).toEqual(["/chain", "/"]);
  expect(search('"nana ban"', undefined, { cache })[0].snippet).toBe(
    `…${"😀 ".repeat(28)}unbanana bananas ${"x".repeat(55)}…`,
  );
});
