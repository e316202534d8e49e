import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { replaceFile } from "../src/audit/replace-file.ts";
import { removeCrawls } from "../src/cache/remove.ts";
import { packageFile } from "../src/package-files.ts";
import { writeChunks } from "../src/report/output.ts";
import { crawled } from "./support/crawled.ts";
import { failing, heldAtFirst, replacing, skippingPauses } from "./support/failing-files.ts";
import { fileWith, scratch } from "./support/scratch.ts";
import { links, serve, typed } from "./support/site.ts";
import { storedSite } from "./support/stored.ts";

const sourceIn = (folder) => readFileSync(join(folder, "source.html"), "utf8");

test("a crawl and its repeat lose nothing to a scanner that holds every new file for a moment", async () => {
  const site = await serve({
    "/robots.txt": typed("text/plain", "User-agent: *"),
    "/": { headers: { "set-cookie": "id=1" }, body: links("/a") },
    "/a": "first",
  });
  const renames = heldAtFirst("renameSync");
  for (const name of ["unlinkSync", "rmdirSync"]) heldAtFirst(name, ["EBUSY"]);
  const options = { cache: scratch(), render: false, profile: "scanned" };
  await crawled(site.url(), options);
  site.routes["/a"] = "second";
  const { page, warnings } = await crawled(site.url(), { ...options, refresh: true });
  expect([sourceIn(page("/a").folder), warnings]).toEqual(["second", []]);
  expect(renames.size).toBeGreaterThan(5);
  expect(readdirSync(options.cache, { recursive: true }).filter((name) => /^\.staging./.test(name))).toEqual([]);
});

test("so it is with a report, a baseline and rm", async () => {
  const { cache, folder } = storedSite({ "/": "Tea" });
  const [report, baseline] = [fileWith("report.html", "old"), fileWith("baseline.json", "old")];
  heldAtFirst("renameSync");
  heldAtFirst("rmdirSync", ["ENOTEMPTY"]);
  await writeChunks(report, ["new"]);
  replaceFile(baseline, "new");
  removeCrawls("shop.example", { cache });
  expect([report, baseline].map((file) => readFileSync(file, "utf8"))).toEqual(["new", "new"]);
  expect(existsSync(dirname(folder("/")))).toBe(false);
});

test.each([
  ["the stored page", (folder) => (from) => from === folder],
  ["the new one, so that the stored one cannot even be renamed back", (folder) => (_, to) => to === folder],
])("if a program keeps holding %s, that is said within seconds, and the stored page stays", (_, isHeld) => {
  const { cache, folder } = storedSite({ "/": "first" });
  const before = readdirSync(folder("/"));
  const waited = skippingPauses();
  failing("renameSync", (from, to) => isHeld(folder("/"))(from, to) && "EPERM");
  expect(() => storedSite({ "/": "second" }, { cache })).toThrow(/EPERM.*Close what has its files open.*to resume/);
  expect([sourceIn(folder("/")), readdirSync(folder("/"))]).toEqual(["first", before]);
  expect(waited()).toBeLessThan(11_000);
});

test("a page that another process has just stored is as good, and is not waited for", () => {
  const theirs = storedSite({ "/": "theirs" }).folder("/");
  const waited = skippingPauses();
  failing("renameSync", (_, to) => {
    cpSync(theirs, to, { recursive: true });
    return "EPERM";
  });
  expect([sourceIn(storedSite({ "/": "ours" }).folder("/")), waited()]).toEqual(["theirs", 0]);
});

test("an error that no wait mends is not tried again", () => {
  const waited = skippingPauses();
  failing("renameSync", () => "ENOSPC");
  expect(() => storedSite({ "/": "Tea" })).toThrow(/is full/);
  expect(waited()).toBe(0);
});

test("a replaced page that cannot be removed is in no other's way", () => {
  const { cache, folder } = storedSite({ "/": "first", "/a": "first" });
  skippingPauses();
  for (const name of ["unlinkSync", "rmSync"]) failing(name, () => "EBUSY");
  storedSite({ "/": "second", "/a": "second" }, { cache });
  expect(["/", "/a"].map(folder).map(sourceIn)).toEqual(["second", "second"]);
});

test("rm works where rmSync does nothing", () => {
  const { cache } = storedSite({ "/": "Tea" }, { cache: join(scratch(), "Jürgen") });
  replacing("rmSync", () => {});
  removeCrawls("shop.example", { cache });
  expect(readdirSync(cache, { recursive: true })).toEqual(["default"]);
});

test("rm is not held up by the claim of an earlier process with this one's id", () => {
  const { cache } = storedSite({ "/": "Tea" });
  const left = join(cache, ".staging", `${process.pid}-before`);
  mkdirSync(left, { recursive: true });
  writeFileSync(join(left, "crawls"), `${join("default", "shop.example", "2026-01-05")}\n`);
  expect(removeCrawls("shop.example", { cache })).toMatchObject([{ urls: 1 }]);
});

test("no other code renames or removes by itself", () => {
  const own = /\b(?:renameSync|rmSync|unlinkSync|cpSync)\b|\b(?:rename|rm|unlink|cp)\b.*"node:fs/;
  const files = ["src", "cli"].flatMap((folder) =>
    readdirSync(packageFile(folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const found = files.filter((file) => file.endsWith(".ts") && own.test(readFileSync(packageFile(file), "utf8")));
  expect(found).toEqual([join("src", "rename-and-remove.ts")]);
});
