import { expect, test } from "vitest";
import { analyse } from "../../src/diff/analysis.ts";
import { pageLinks } from "../../src/diff/page-diff.ts";
import { filesOf, SITE } from "../support/stored.ts";

const short = (list) => list.map(({ url }) => url.replace(SITE, ""));
const sides = (page) => pageLinks(filesOf({ url: `${SITE}/dir/page`, ...page }));

test.each([
  ["relative and absolute", `<a href="x"></a><a href="${SITE}/dir/x"></a><A HREF=" ../y\n"></A>`, ["/dir/x", "/y"]],
  ["areas and SVG", '<map><area href="/a"></map><svg><a href="/b"/><a xlink:href="/c"/></svg>', ["/a", "/b", "/c"]],
  ["other schemes", '<a href="mailto:a@b.c"></a><a href="javascript:go()"></a><a href="http://"></a><a></a>', []],
  [
    "fragments and routes",
    '<a href="/a#top"></a><a href="#/r"></a><a href="/b#!s"></a>',
    ["/a", "/dir/page#/r", "/b#!s"],
  ],
  ["the page itself", '<a href=""></a><a href="#top"></a><a href="page"></a>', []],
  [
    "exact URLs",
    '<a href="/A"></a><a href="/a"></a><a href="/a/"></a><a href="?a&b"></a><a href="?b&amp;a"></a>',
    ["/A", "/a", "/a/", "/dir/page?a&b", "/dir/page?b&a"],
  ],
  ["the first base", '<a href="x"></a><base href="/one/"><base href="/two/">', ["/one/x"]],
  [
    "inert places",
    '<!-- <a href="/a"> --><template><a href="/b"></a></template><textarea><a href="/c"></textarea><iframe srcdoc="<a href=/d>"><a href="/e"></iframe><link href="/f">',
    [],
  ],
  ["shadow roots", '<div><template shadowrootmode="closed"><a href="/a"></a></template></div>', ["/a"]],
])("%s", (_, source, expected) => {
  const found = sides({ source });
  expect(short(found.source)).toEqual(expected);
  expect(short(found.rendered)).toEqual(expected);
});

test("noscript counts in the source alone", () => {
  const { diff } = analyse(filesOf({ source: '<body><noscript><a href="/plain">Plain</a></noscript>' }));
  expect(diff).toMatchObject({ jsOnly: [], sourceOnly: [{ url: `${SITE}/plain`, text: "Plain" }] });
});

test("a query is escaped in the page's encoding, and a path in UTF-8", () => {
  const markup = '<a href="/é?é">é</a>';
  const found = sides({ source: Buffer.from(markup, "latin1"), rendered: markup, encoding: "windows-1252" });
  expect(found.source).toEqual([{ url: `${SITE}/%C3%A9?%E9`, text: "é" }]);
  expect(found.rendered).toEqual(found.source);
});

test("a link's text is its words, or what stands in for them", () => {
  const source =
    '<a href="/a"> Two\n <b>words</b><style>x{}</style></a><a href="/b"><img alt="Logo"></a><a href="/c"></a><a href="/c">Later</a>';
  expect(sides({ source }).source.map(({ text }) => text)).toEqual(["Two words", "Logo", "Later"]);
});

test.each([
  ["too-deep", "<div>".repeat(6000)],
  ["too-many-links", Array.from({ length: 100_001 }, (_, i) => `<a href=${i}></a>`).join("")],
  ["too-many-elements", "<br>".repeat(1_000_001)],
])("a page past a limit is refused as %s", (code, source) => {
  expect(() => sides({ source })).toThrow(expect.objectContaining({ code }));
});
