import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { crawlFromConfig } from "../../cli/crawl-from-config.ts";
import { project } from "../../cli/project-config.ts";
import { audit, tickets } from "../../src/index.ts";
import { cli } from "../support/cli.ts";
import { crash, jsBlock, NOINDEX, siteWith } from "../support/faults.ts";
import { fileWith, scratch } from "../support/scratch.ts";
import { serve } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const folderWith = (config) => dirname(fileWith("rendergap.config.json", JSON.stringify(config)));

afterEach(() => {
  project.config = {};
});

test("one run gates on what is new, obeys the config file and writes both files", async () => {
  const cwd = folderWith({ cache: "crawls", ignore: [{ url: "/c", reason: "on purpose" }] });
  const [cache, summary] = [join(cwd, "crawls"), join(cwd, "step.md")];
  storedSite(siteWith({ "/a": crash(`${SITE}/a.js`), "/b": {} }), { cache });
  audit(undefined, { cache, baseline: join(cwd, "b.json"), updateBaseline: true });
  storedSite(siteWith({ "/a": {}, "/b": jsBlock("menu", "/a"), "/c": NOINDEX }), { cache, date: "2026-01-06" });
  writeFileSync(summary, "Earlier.");
  const gate = (file) =>
    cli(["audit", "--baseline", file, "--junit", "out/j.xml", "--markdown", summary], {
      cwd,
      env: { GITHUB_STEP_SUMMARY: summary },
    });

  const { code, stdout, stderr } = await gate("b.json");
  expect([code, stderr]).toEqual([3, "Using rendergap.config.json, with 1 ignore rule.\n"]);
  expect(stdout).toMatch(
    /^1 finding is new: 1 warning\.\n.* hidden by 1 ignore rule.*Fixed:\n {2}js-error.*on purpose/s,
  );
  expect(stdout).toContain("accept it with: rendergap audit --baseline b.json --update-baseline\n");
  expect(readFileSync(join(cwd, "out/j.xml"), "utf8")).toContain('failures="1" errors="0"');
  expect(readFileSync(summary, "utf8")).toMatch(/^Earlier\.\n+## rendergap failed.*nav\.menu.*### Fixed/s);

  expect((await gate("missing.json")).code).toBe(1);
  expect(readFileSync(join(cwd, "out/j.xml"), "utf8")).toMatch(/errors="1".*does not exist/s);
});

test("a ticket's command passes once the cause is gone, and not when its page has broken", async () => {
  const old = crash(`${SITE}/chat.js`);
  const cacheWith = (fault) => storedSite(siteWith({ "/a": fault, "/b": {} }), { app: "verify" }).cache;
  const cache = cacheWith({ ...jsBlock("menu", "/b"), ...old });
  const [{ markdown }] = tickets(undefined, { cache, app: "verify", only: ["js-only-links"] });
  const words = markdown.match(/^rendergap (audit .*)/m)[1].match(/'[^']*'|\S+/g);
  const verify = (at) => cli([...words.map((word) => word.replaceAll("'", "")), "--cache", at]);
  const runs = await Promise.all([cache, cacheWith(old), cacheWith(crash(`${SITE}/menu.js`))].map(verify));
  expect(runs.map(({ code }) => code)).toEqual([3, 0, 1]);
  expect(runs[1].stdout).toContain("Passed: there is no finding of js-only-links with that cause.");
  expect(runs[2].stderr).toMatch(/The page \/a has a failure.*rendergap ls .*--app verify/);
});

test("a gate does not pass on a check that never ran, nor on a site that has lost most of its pages", async () => {
  const [cwd, cache] = [scratch(), storedSite(siteWith({ "/a": {}, "/b": {} })).cache];
  audit(undefined, { cache, baseline: join(cwd, "b.json"), updateBaseline: true });
  const run = (...args) => cli(["audit", "--fail-on", "error", ...args], { cwd });
  const [unasked, shrunk, whole] = await Promise.all([
    run("--cache", cache, "--only", "broken-external-link"),
    run("--cache", storedSite(siteWith({})).cache, "--baseline", "b.json"),
    run("--cache", cache, "--junit", "j.xml"),
  ]);
  expect([unasked.code, shrunk.code, whole.code]).toEqual([1, 1, 0]);
  expect(unasked.stderr).toContain("the crawl was made without --external");
  expect(shrunk.stderr).toContain("2 of the baseline's 3 pages can no longer be reached");
  expect(readFileSync(join(cwd, "j.xml"), "utf8")).toMatch(/<skipped message="Not checked: .* without --interact/);
});

test("a gate does not pass on a list of blank pages, though each is only a note", async () => {
  const { cache } = storedSite({ "/a": { source: "<script src=/app.js></script>", depth: 0, listed: true } });
  const { code, stderr } = await cli(["audit", "--cache", cache, "--fail-on", "error"]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("Every page is blank")]);
});

test("a refused config file is in the JUnit file too", async () => {
  const cwd = folderWith({ ignore: [{ chekc: "js-error" }] });
  expect((await cli(["audit", "--junit", "j.xml"], { cwd })).code).toBe(1);
  expect(readFileSync(join(cwd, "j.xml"), "utf8")).toMatch(/errors="1".*chekc/s);
});

test("a bare crawl follows the file, and flags switch off what it switches on", async () => {
  const site = await serve({ "/": '<a href="/a">a</a><a href="/b">b</a>', "/a": "", "/b": "" });
  const cwd = folderWith({
    app: "shop",
    crawl: { urls: [site.url()], render: false, exclude: ["/a"], include: ["/a"] },
  });
  const { rows } = await cli(["crawl", "--no-exclude", "--json"], { cwd });
  expect(rows.flatMap(({ url, unrendered }) => (unrendered ? url : []))).toEqual([site.url(), site.url("/a")]);
  expect(rows[0].folder).toContain(join(cwd, "cache", "shop"));
});

test("a file that was only found cannot name a program", async () => {
  const { code, stderr } = await cli(["crawl"], { cwd: folderWith({ crawl: { browser: "./run.sh" } }) });
  expect(code).toBe(1);
  expect(stderr).toMatch(/crawl\.browser.*--config rendergap\.config\.json/);
});

test("but it can name an engine", async () => {
  const cwd = folderWith({ crawl: { browser: "firefox", aria: true } });
  expect((await cli(["crawl", "127.0.0.1:1"], { cwd })).stderr).toContain("--aria needs Chromium");
});

test("a flag wins over what cannot go with it", () => {
  project.config = { crawl: { interact: true, mobile: true, depth: 3 } };
  expect(crawlFromConfig([], { render: false, mobile: false }).settings).toEqual({ render: false, depth: 3 });
});

test("the file's password and sitemap are for its own site", () => {
  const said = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const own = { auth: "a:b", sitemap: `${SITE}/map.xml` };
  project.config = { crawl: { urls: [SITE], ...own } };
  expect(crawlFromConfig(["www.shop.example/a"], {})).toEqual({ urls: [], settings: own });
  expect(crawlFromConfig(["other.example"], {})).toEqual({ urls: [], settings: { sitemap: true } });
  expect(said).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/crawl\.auth .* not sent to other\.example/));
});
