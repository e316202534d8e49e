import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { html, links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const titled = { source: html(""), rendered: html("", "<title>Tea\x1b[2J</title>") };
const { cache } = storedSite({ "/": links("/a") }, { date: "2026-01-01" });
storedSite(
  {
    "/": { source: links("/a"), rendered: links("/a", "/js"), headers: [["Server", "one"]] },
    "/a": { ...titled, source: links("/far") },
    "/js": titled,
  },
  { cache },
);
const read = (...args) => cli([...args, "--cache", cache], { env: { RENDERGAP_BROWSER: "/no/browser" } });

test("audit gives one line to a cause, and --json one to each finding", async () => {
  const { code, stdout } = await read("audit");
  expect([code, stdout.match(/.*adds the title ".*/g)]).toEqual([
    0,
    ['   Cause:   JavaScript adds the title "Tea\\u001b[2J".'],
  ]);
  expect((await read("audit", "--only", "title-*", "--json")).rows).toMatchObject(
    Array(2).fill({ check: "title-added", severity: "warning", source: null }),
  );
});

test("audit leads with the verdict, and then with what to fix", async () => {
  const { stdout } = await read("audit");
  expect(stdout).toMatch(/^1 of 3 pages can be reached only with JavaScript, as far as this crawl went\./);
  expect(stdout).toContain(
    [
      "1. WARNING  Links exist only with JavaScript (js-only-links)",
      "   Cause:   1 link in `body`.",
      "   Cost:    It is the only way to 1 page, as far as this crawl went.",
      `   Example: ${SITE}/, with a link to ${SITE}/js`,
      "   Fix:     Have the server",
    ].join("\n"),
  );
});

test.each([
  [["audit", "--fail-on", "error", `${SITE}/`], "audit shop.example --fail-on error"],
  [["diff", `${SITE}/a`, "--json"], "diff shop.example --json"],
  [["search", "green tea", "shop.example/"], "search 'green tea' shop.example"],
])("one page of many is said to be, with the command for all: %j", async (args, command) => {
  expect((await read(...args)).stderr).toBe(
    `That is 1 of 3 stored URLs of shop.example. For all of them, run: rendergap ${command} --cache ${cache}\n`,
  );
});

test("an all-clear on links comes after what is wrong with the content", async () => {
  const thin = storedSite({ "/": { source: "<h1>Tea</h1>", rendered: `<h1>Tea</h1>${"Some words. ".repeat(20)}` } });
  expect((await cli(["audit", "--cache", thin.cache])).stdout).toMatch(
    /^Much of the text of 1 page exists only with JavaScript\.\nNo link needs/,
  );
});

test("nothing is said of a whole site, or of its only page", async () => {
  const results = await Promise.all([read("ls", "shop.example"), read("ls", `${SITE}/`, "--date", "2026-01-01")]);
  expect(results.map(({ stderr }) => stderr)).toEqual(["", ""]);
});

test.each([
  [0, ["--fail-on", "error"]],
  [3, ["--fail-on", "warning"]],
  [3, ["--fail-on", "info", "--only", "title-added"]],
  [0, ["--fail-on", "info", "--only", "title-added,js-error", "--skip", "title-added"]],
  [2, ["--only", "titel-added"]],
  [2, ["--fail-on", "fatal"]],
])("audit exits with %i for %j", async (status, args) => expect((await read("audit", ...args)).code).toBe(status));

test("a gate does not pass on a crawl in which everything failed", async () => {
  const down = storedSite({ "/": { status: 503 } }).cache;
  expect((await cli(["audit", "--fail-on", "error", "--cache", down])).code).toBe(1);
});

test("graph is exact about a crawl that was cut short", async () => {
  const { stdout } = await read("graph");
  expect(stdout).toContain("Without JavaScript, 1 page is not reached within 1 click");
  expect(stdout).toMatch(/1 page {2}https:\/\/shop\.example\/js/);
  expect((await read("graph", `${SITE}/js`, "--json")).rows).toMatchObject([
    { sourceDepth: null, renderedDepth: 1, knownWithin: { source: 1 } },
  ]);
});

test("changes, search, export and report reach the library", async () => {
  const out = scratch();
  expect((await read("changes", "shop.example")).stdout).toContain(`Links added (1):\n  ${SITE}/: ${SITE}/js`);
  expect((await read("search", "tea")).stdout).toContain("2 pages have the text, 2 of them only with JavaScript.");
  expect((await read("export", "--format", "csv", "--out", out, "--json")).rows[0]).toEqual({
    file: join(out, "pages.csv"),
  });
  await read("report", "--out", out);
  expect(existsSync(join(out, "rendergap-shop.example-2026-01-05.html"))).toBe(true);
});

describe("sql", () => {
  test("joins the documented tables", async () => {
    const query =
      "SELECT l.url, h.value, (SELECT count(*) FROM findings WHERE check_id = 'title-added') AS n FROM links l JOIN pages p USING (url) JOIN headers h ON h.url = l.page WHERE p.needs_js";
    expect((await read("sql", query, "--json")).rows).toEqual([{ url: `${SITE}/js`, value: "one", n: 2 }]);
  });

  const planted = join(scratch(), "planted.db");
  test.each([
    ["DELETE FROM pages", /read-only/],
    ["WITH x AS (SELECT 1) DELETE FROM pages RETURNING url", /read-only/],
    [`VACUUM INTO '${planted}'`, /read-only/],
    [`SELECT 1; ATTACH '${planted}' AS other`, /more than one statement/],
    ["SELECT nothing_such FROM pages", /no such column.*The tables: pages \(url/],
    [
      "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n",
      /stopped at its limit of 0.3 s/,
    ],
  ])("refuses %s", async (query, message) => {
    const { code, stderr } = await read("sql", query, "--timeout", 0.3);
    expect([code, stderr, existsSync(planted)]).toEqual([1, expect.stringMatching(message), false]);
  });
});
