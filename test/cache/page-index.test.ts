import { cpSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { openCache } from "../../src/index.ts";
import { pathOf } from "../support/crawled.ts";
import { scratch } from "../support/scratch.ts";
import { links } from "../support/site.ts";
import { storedSite } from "../support/stored.ts";

function read(cache, options = {}) {
  const opened = openCache({ cache, ...options });
  const seen = opened
    .pages()
    .map((page) => [pathOf(page.url), ...opened.diff(page).jsOnly.map(({ url }) => pathOf(url))].join(" "));
  opened.close();
  return seen;
}

function indexed() {
  const site = storedSite({ "/": { source: "", rendered: links("/a") }, "/a": "" });
  expect(read(site.cache)).toEqual(["/ /a", "/a"]);
  return { ...site, index: join(site.cache, "index.sqlite") };
}

test.each([
  ["missing", (index) => rmSync(index)],
  ["not a database", (index) => writeFileSync(index, "junk".repeat(5000))],
  ["damaged in the middle", (index) => writeFileSync(index, readFileSync(index).fill(7, 4096))],
  [
    "of another version",
    (index) => new Sqlite(index).exec("UPDATE parts SET json = '0'; PRAGMA user_version = 999").close(),
  ],
  ["short of a table", (index) => new Sqlite(index).exec("DROP TABLE parts").close()],
])("an index that is %s is rebuilt", (_, harm) => {
  const { cache, index } = indexed();
  harm(index);
  expect(read(cache)).toEqual(["/ /a", "/a"]);
  expect(new Sqlite(index).pragma("integrity_check", { simple: true })).toBe("ok");
});

test("folders that are deleted, copied in or edited by hand are noticed", () => {
  const { cache, folder } = indexed();
  rmSync(folder("/a"), { recursive: true });
  cpSync(storedSite({ "/b": "" }).folder("/b"), folder("/b"), { recursive: true });
  writeFileSync(join(folder("/"), "rendered_dom.html"), links("/edited"));
  expect(read(cache)).toEqual(["/ /edited", "/b"]);
});

test("a copy beside the original counts once, and Finder's files not at all", () => {
  const { cache, folder } = indexed();
  cpSync(folder("/a"), `${folder("/a")} copy`, { recursive: true });
  for (const up of ["..", "../..", "../../.."]) writeFileSync(join(folder("/"), up, ".DS_Store"), "x");
  expect(read(cache)).toEqual(["/ /a", "/a"]);
});

test("a cache that was moved reports its new folders", () => {
  const moved = join(scratch(), "moved");
  renameSync(indexed().cache, moved);
  expect(
    openCache(moved)
      .pages()
      .map(({ folder }) => folder.startsWith(moved)),
  ).toEqual([true, true]);
});

test("a damaged page is named, and the others are still read", () => {
  const { cache, folder } = indexed();
  writeFileSync(join(folder("/a"), "metadata.json"), "{");
  const warnings = [];
  expect(read(cache, { onWarning: (message) => warnings.push(message) })).toEqual(["/ /a"]);
  expect(warnings).toEqual([expect.stringContaining(folder("/a"))]);
});

test("a page of a newer format is refused, not misread", () => {
  const { cache, folder } = indexed();
  writeFileSync(join(folder("/a"), "metadata.json"), '{ "formatVersion": 99 }');
  expect(() => read(cache)).toThrow(/newer rendergap/);
});

test("each domain is read at its latest date, unless one is named", () => {
  const { cache } = indexed();
  storedSite({ "/new": "" }, { cache, date: "2026-02-01" });
  expect(read(cache)).toEqual(["/new"]);
  expect(read(cache, { date: "2026-01-05" })).toEqual(["/ /a", "/a"]);
});

test("reading a cache that is not there creates nothing", () => {
  const cache = join(scratch(), "none");
  expect(read(cache)).toEqual([]);
  expect(existsSync(cache)).toBe(false);
});
