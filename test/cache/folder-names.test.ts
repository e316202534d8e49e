import { join, relative, sep } from "node:path";
import fc from "fast-check";
import filenamify from "filenamify";
import { expect, test } from "vitest";
import { domainFolder, isDigestName, pageFolders } from "../../src/cache/folder-names.ts";
import { pageUrl } from "../../src/cache/url.ts";
import { locate } from "../../src/index.ts";
import { storedSite } from "../support/stored.ts";

const place = { cache: join(sep, "nowhere", "cache"), date: "2026-01-05" };
const nameOf = (url) => pageFolders(pageUrl(url)).join("/");

const PIECES = [
  ..."aAbBzZ09/?#!&=+@^{}~%._- :*|<>\"\\'",
  "..",
  "%2F",
  "%2f",
  "%20",
  "%41",
  "%C3",
  "%c3%a9",
  "é",
  "e\u0301",
  "É",
  "ß",
  "ss",
  "ſ",
  "K",
  "ı",
  "İ",
  "σ",
  "ς",
  "Σ",
  "日",
  "한",
  "\u1112\u1161",
  "ก\u0e33",
  "ﬁ",
  "\u200d",
  "😀",
  "home",
  "http",
  "con",
  "~lc",
  "#/",
  "assets",
];
const rest = (most) =>
  fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...PIECES) },
        { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 2 }) },
      ),
      { maxLength: most, size: "max" },
    )
    .map((pieces) => pieces.join(""));
const origins = fc.constantFrom(
  "https://a.example",
  "http://a.example",
  "https://a.example:8443",
  "http://[::1]:81",
  "https://con.example",
  "https://a_1.example.",
);
const urls = (most) => fc.tuple(origins, rest(most)).map(([origin, path]) => pageUrl(`${origin}/${path}`));
const anyUrl = fc.oneof(urls(4), urls(30), urls(300));

// These names are a stored format: a change here strands users' caches.
test.each([
  ["https://a.example/", "home"],
  ["http://a.example/", "http-home"],
  ["https://a.example/home", "+home"],
  ["https://a.example/blog/my-post", "+blog+my-post"],
  ["http://a.example/blog/", "http+blog+"],
  ["https://a.example/?q=a+b&page=2", "home@q=a~2Bb&page=2"],
  ["https://a.example/About/API", "+^About+{API}"],
  ["https://a.example/#/guide", "home#+guide"],
  ["https://a.example/日本語/чай", "+日本語+чай"],
  ["https://a.example/%e6%97%a5", "+日~lc"],
  ["https://a.example/straße café", "+stra^^ße café"],
  ["https://a.example/a:b*.", "+a~3Ab~2A~2E"],
  [`https://a.example/${"x".repeat(250)}`, `+${"x".repeat(199)}~/~${"x".repeat(51)}`],
])("%s is stored as %s", (url, name) => expect(nameOf(url)).toBe(name));

test.each([
  ["example.com", "example.com"],
  ["localhost:8000", "localhost_8000"],
  ["[::1]:81", "[~3A~3A1]_81"],
  ["con.example", "~63on.example"],
])("the domain %s is stored as %s", (domain, name) => expect(domainFolder(domain)).toBe(name));

test("the URL comes back from the path alone, also as macOS spells it", () => {
  fc.assert(
    fc.property(anyUrl, (url) => {
      const { folder } = locate(url, place);
      fc.pre(!isDigestName(folder));
      expect(locate(folder).url).toBe(url);
      expect(locate(folder.normalize("NFD")).url).toBe(url);
    }),
  );
});

test("two URLs never share a folder, however the file system folds names", () => {
  const owners = new Map();
  for (const url of fc.sample(urls(3), 30_000)) {
    const folded = locate(url, place).folder.normalize("NFKD").toUpperCase().toLowerCase().normalize("NFKD");
    expect(owners.get(folded) ?? url).toBe(url);
    owners.set(folded, url);
  }
});

test("every name is legal everywhere, and lies inside the cache", () => {
  fc.assert(
    fc.property(anyUrl, (url) => {
      const names = relative(place.cache, locate(url, place).folder).split(sep);
      expect(names.slice(0, 3)).toEqual(["default", domainFolder(new URL(url).host), place.date]);
      expect(names.length).toBeGreaterThan(3);
      for (const name of names) {
        expect(filenamify(name, { maxLength: 255 })).toBe(name);
        expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
      }
    }),
  );
});

test("only a very long name gets a digest, and then its metadata has the URL", () => {
  expect(nameOf(`https://a.example/${"x".repeat(700)}`)).not.toContain("sha-");
  const path = `/${"x".repeat(2000)}`;
  const { folder } = storedSite({ [path]: "" });
  expect(folder(path)).toMatch(/\+x{199}~sha-[\da-f]{32}$/);
  expect(locate(folder(path)).url).toBe(`https://shop.example${path}`);
});

test("an app's name cannot lead out of the cache", () => {
  expect(relative(place.cache, locate("https://a.example/", { ...place, app: "../../etc" }).folder)).not.toMatch(
    /^\.\./,
  );
});
