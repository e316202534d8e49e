import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openCache } from "../../src/index.ts";
import { cli, start } from "../support/cli.ts";
import { descendants, survivors } from "../support/processes.ts";
import { fileWith, scratch } from "../support/scratch.ts";
import { gate, html, links, script, serve } from "../support/site.ts";

test("a crawl ends with the answer, the cache's place and the next command", async () => {
  const site = await serve({ "/": script('link("/js")', links("/plain")), "*": links("/far") });
  const cwd = scratch();
  const { code, stdout, stderr } = await cli(["crawl", site.host], { cwd });
  expect(code).toBe(0);
  expect(stderr).toContain(`200  ${site.url("/js")}`);
  expect(stdout).toMatch(
    /^\n1 of 3 pages can be reached only.*\n1 link exists only with JavaScript, on 1 of 3 pages\.\n\nFix this first/,
  );
  for (const part of ["Raise --depth", join(cwd, "cache", "default"), `Next: rendergap audit ${site.host}`])
    expect(stdout).toContain(part);
});

test("--json prints pages and what was left out; --urls - reads standard input", async () => {
  const site = await serve({ "/": links("/far") });
  const { rows, stderr } = await cli(["crawl", "--urls", "-", "--depth", 0, "--json", "--cache", scratch()], {
    input: `${site.url()}\noops\n`,
  });
  expect(rows).toMatchObject([
    { url: site.url(), status: 200, depth: 0, cached: false },
    { url: site.url("/far"), skipped: "depth" },
  ]);
  expect(stderr).toContain("row 2");
});

test("demo finds the shop's hidden pages, and doctor both browsers", async () => {
  const cwd = scratch();
  const { stdout } = await cli(["demo"], { cwd });
  expect(stdout).toMatch(
    /8 of 16 pages can be reached only with JavaScript.*after clicking.*\/gardens\/uji.*bars GPTBot/s,
  );
  expect(readFileSync(join(cwd, "cache", "demo-report.html"), "utf8")).toContain("JavaScript adds noindex");
  const { code, rows } = await cli(["doctor", "--json"], { cwd });
  const versions = rows.filter(({ detail }) => /version \d+/.test(detail)).map(({ check }) => check);
  expect([code, versions]).toEqual([0, ["browser", "firefox"]]);
  // Only the browser that a crawl would use can fail.
  const env = { PATH: "", RENDERGAP_BROWSER: "/no/firefox" };
  const without = await cli(["doctor", "--json"], { cwd, env });
  const failed = without.rows.flatMap(({ check, ok }) => (ok ? [] : check));
  expect([without.code, failed, without.rows[2].check]).toEqual([1, ["browser"], "chromium"]);
  expect((await cli(["doctor", "--browser", "/no/browser"], { cwd, env })).code).toBe(1);
});

test.each([
  [2, /not a URL/, ["not a url"]],
  [2, /nothing to crawl/, []],
  [2, /--depth must be a whole number/, ["localhost:1", "--depth", "two"]],
  [2, /unknown option.*--depth/, ["localhost:1", "--dept", "1"]],
  // No such name can exist, so the browser asks no name server.
  [1, /was not found/, [`${"x".repeat(64)}.invalid`]],
  [1, /Cannot write to the cache.*--cache/, ["localhost:1", "--cache", join(fileWith("file", ""), "below")]],
  [1, /no browser at/, ["localhost:1", "--browser", "/no/browser"]],
  [1, /no such file/, ["--urls", "/no/list.csv"]],
])("bad input exits with %i and one line: %s", async (status, message, args) => {
  const cwd = scratch();
  const { code, stderr } = await cli(["crawl", ...args], { cwd });
  expect([code, stderr.split("\n")]).toEqual([status, [expect.stringMatching(message), ""]]);
  expect(openCache(join(cwd, "cache")).domains()).toEqual([]);
});

test("two processes can crawl into one cache", async () => {
  const paths = Array.from({ length: 12 }, (_, i) => `/${i}`);
  const site = await serve({ "/": links(...paths), "*": script('link("/js")') });
  const cache = scratch();
  const runs = await Promise.all([1, 2].map(() => cli(["crawl", site.url(), "--refresh", "--cache", cache])));
  expect(runs.map(({ code }) => code)).toEqual([0, 0]);
  expect(
    (await cli(["diff", "--json", "--cache", cache])).rows.filter(({ jsOnly }) => jsOnly.length === 1),
  ).toHaveLength(12);
});

describe.skipIf(process.platform === "win32")("a crawl that is cut short", () => {
  /** A crawl with two pages stored, one page spinning and one waiting for its answer. */
  async function midway() {
    const answer = gate();
    const spins = script('const x = new XMLHttpRequest(); x.open("GET", "/spinning", false); x.send(); for (;;);');
    const site = await serve({
      "/": links("/done", "/held", "/spins"),
      "/done": "",
      "/spins": spins,
      "/held": () => answer.opened,
    });
    const [cache, temp] = [scratch(), scratch()];
    const run = () => start(["crawl", site.url(), "--json", "--cache", cache], { env: { TMPDIR: temp } });
    const first = run();
    await Promise.all([first.printed(2), site.requested("/held"), site.requested("/spinning")]);
    const browser = descendants(first.child.pid);
    expect(browser).not.toEqual([]);

    async function resumes() {
      await expect.poll(() => survivors(browser), { timeout: 30_000 }).toEqual([]);
      Object.assign(site.routes, { "/held": "", "/spins": "" });
      const { code, rows } = await run().done;
      expect([code, rows.filter(({ cached }) => cached).length, rows.length]).toEqual([0, 2, 4]);
      expect([readdirSync(temp), readdirSync(cache).filter((name) => name.startsWith("."))]).toEqual([[], []]);
    }
    return { ...first, answer, temp, resumes };
  }

  test("by Ctrl-C says how to resume, and leaves nothing behind", async () => {
    const { child, done, temp, resumes } = await midway();
    child.kill("SIGINT");
    expect(await done).toMatchObject({ code: 130, stderr: expect.stringContaining("To resume, run the same command") });
    expect(readdirSync(temp)).toEqual([]);
    await resumes();
  });

  test("by kill -9 resumes", async () => {
    const { child, resumes } = await midway();
    child.kill("SIGKILL");
    await resumes();
  });

  test.runIf(process.platform === "linux")("by a full disk names that cause, and the cache stays valid", async () => {
    const { child, done, answer, resumes } = await midway();
    execFileSync("prlimit", ["--pid", String(child.pid), "--fsize=1000000"]);
    answer.open(html("x ".repeat(1_000_000)));
    expect(await done).toMatchObject({ code: 1, stderr: expect.stringContaining("is full") });
    await resumes();
  });
});
