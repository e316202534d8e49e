// A copy of the build stands for another release, and reads the same cache.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, test } from "vitest";
import { openPageIndex } from "../../src/cache/page-index.ts";
import { readMetadata } from "../../src/cache/read-page.ts";
import { packageFile } from "../../src/package-files.ts";
import { scratch } from "../support/scratch.ts";
import { storedSite } from "../support/stored.ts";

function installed() {
  const root = scratch();
  for (const name of ["dist", "package.json"]) cpSync(packageFile(name), join(root, name), { recursive: true });
  symlinkSync(packageFile("node_modules"), join(root, "node_modules"), "junction");
  const run = (...args) =>
    execFileSync(process.execPath, [join(root, "dist/cli/main.js"), ...args], { encoding: "utf8" });
  return { root, run };
}

test("a changed check answers at once, on pages that are indexed already", () => {
  const { cache } = storedSite({ "/": { source: "", rendered: '<meta name="robots" content="noindex">' } });
  const { root, run } = installed();
  const message = () => JSON.parse(run("audit", "--json", "--cache", cache)).message;
  expect(message()).toBe("The page may be indexed until JavaScript adds noindex.");
  const check = join(root, "dist/src/diff/checks/noindex.js");
  writeFileSync(check, readFileSync(check, "utf8").replace("may be indexed", "is findable"));
  expect(message()).toBe("The page is findable until JavaScript adds noindex.");
});

test("the index is rebuilt after a change to whatever the analysis rests on, and after no other", () => {
  const { cache } = storedSite({ "/": "" });
  function versionOf({ run }) {
    run("ls", "--cache", cache);
    const index = new Sqlite(join(cache, "index.sqlite"));
    const version = index.pragma("user_version", { simple: true });
    index.close();
    return version;
  }
  const copy = installed();
  let last = versionOf(installed());
  function isRebuiltAfter(file) {
    appendFileSync(join(copy.root, file), "\n");
    const before = last;
    last = versionOf(copy);
    return last !== before;
  }
  const others = ["dist/src/report/verdict.js", "dist/src/diff/.DS_Store"];
  expect(others.filter(isRebuiltAfter)).toEqual([]);
  const own = [
    "dist/src/html/links.js",
    "dist/src/cache/url.js",
    "dist/src/wording.js",
    "package.json",
    "package-lock.json",
  ];
  expect(own.filter(isRebuiltAfter)).toEqual(own);
});

test("what a process from before an upgrade adds to the index is not taken for current", () => {
  const { cache, folder } = storedSite({ "/": "", "/late": "" });
  const [old, current] = [1, 2].map((version) =>
    openPageIndex(
      cache,
      { version, derive: (path) => ({ metadata: readMetadata(path), parts: { version } }) },
      () => {},
    ),
  );
  for (const index of [old, current]) index.page(folder("/"));
  for (const index of [old, current]) index.page(folder("/late"));
  expect(current.part(folder("/late"), "version")).toBe(2);
  for (const index of [old, current]) index.close();
});
