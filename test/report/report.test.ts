import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { launch } from "../../src/crawler/renderers/chromium/drivers/launch.ts";
import { startPlaywright } from "../../src/crawler/renderers/chromium/drivers/playwright.ts";
import { report } from "../../src/index.ts";
import { addressesOf } from "../../src/report/html/addresses.ts";
import { pagesTable } from "../../src/report/html/pages-table.ts";
import { tableScript } from "../../src/report/html/table-script.ts";
import { cleanUps, scratch } from "../support/scratch.ts";
import { html, links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const MARKUP = '</script></title></svg>"><img src=x onerror=alert(1)>';
const ESCAPED = MARKUP.replaceAll("<", "&lt;");
const PATHS = Array.from({ length: 70 }, (_, i) => `/page-${i}`);
let browser;
let address;

beforeAll(async () => {
  const { cache } = storedSite({
    "/": {
      source: links(...PATHS),
      rendered: html(`${links(...PATHS)}<a href="/%3Cb%3E">${ESCAPED}</a>`, `<title>${ESCAPED}</title>`),
      scriptErrors: [{ message: MARKUP }],
    },
    "/%3Cb%3E": "",
    ...Object.fromEntries(PATHS.map((path) => [path, ""])),
  });
  address = pathToFileURL(await report(undefined, { cache, out: join(scratch(), "report.html") })).href;
  ({ browser } = await launch({ headed: false, stealth: false }, startPlaywright));
  cleanUps.push(() => browser.close());
});

async function opened(options) {
  const page = await browser.newPage(options);
  const noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  page.on("request", (request) => request.url() !== address && noise.push(request.url()));
  await page.goto(address);
  return { page, noise, rows: () => page.locator("#page-table tbody tr:visible a").allTextContents() };
}

test("it leads with the verdict, loads nothing, and shows a page's markup as text", async () => {
  const { page, noise } = await opened();
  expect(await page.locator("h1").textContent()).toBe("1 of 72 pages can be reached only with JavaScript.");
  expect(await page.locator("body").innerText()).toContain(MARKUP);
  expect([await page.locator("img").count(), await page.locator(".graph circle.js").count(), noise]).toEqual([
    0,
    1,
    [],
  ]);
});

test("the table sorts, filters and grows by keyboard", async () => {
  const { page, rows } = await opened();
  expect(await rows()).toHaveLength(50);
  await page.getByRole("button", { name: "Show more" }).press("Enter");
  expect(await rows()).toHaveLength(72);
  for (const _ of ["up", "down"]) await page.getByRole("button", { name: "Clicks without JS" }).press("Enter");
  expect((await rows())[0]).toBe("/<b>");
  await page.getByLabel("Filter").pressSequentially("page-69");
  expect(await rows()).toEqual(["/page-69"]);
  await page.getByLabel("Filter").clear();
  await page.locator("#check").selectOption("js-error");
  expect(await rows()).toEqual(["/ (home)"]);
});

test("it fits a phone, and without scripts shows every page", async () => {
  const { page } = await opened({ viewport: { width: 360, height: 700 } });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(await (await opened({ javaScriptEnabled: false })).rows()).toHaveLength(72);
});

test("a long table is packed, says so without scripts, and has every row with them", async () => {
  const row = { note: "", checks: [], numbers: [200, 1, 1, 0, 0], indexability: { isIndexable: true } };
  const all = Array.from({ length: 2500 }, (_, i) => ({ ...row, url: `${SITE}/é-${i}` }));
  const { text } = pagesTable(all, { groups: [] }, addressesOf(all));
  const page = await browser.newPage();
  await page.setContent(text);
  expect(await page.locator("#packed").textContent()).toContain("500 more pages");
  await page.evaluate(`(${tableScript})(50)`);
  expect([await page.locator("#shown").textContent(), await page.locator("#packed").count()]).toEqual([
    expect.stringContaining("50 of 2,500"),
    0,
  ]);
  await page.getByLabel("Filter").fill("é-2499");
  expect(await page.locator("tbody tr:visible a").allTextContents()).toEqual(["/é-2499"]);
});
