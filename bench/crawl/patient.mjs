// The right answer: a fresh, ordinary tab for each page, read five seconds after `load`.
import { load } from "cheerio";
import { chromium } from "playwright";
import { job, linksOf, printJsOnly, QUIET } from "./peer.mjs";

const browser = await chromium.launch({ executablePath: job.executablePath, args: QUIET });
const urls = job.urls.values();
await Promise.all(
  Array.from({ length: job.tabs }, async () => {
    for (const url of urls) {
      const page = await browser.newPage();
      const source = await (await page.goto(url)).text();
      await page.waitForTimeout(5000);
      printJsOnly(url, linksOf(load(source), url), linksOf(load(await page.content()), url));
      await page.close();
    }
  }),
);
await browser.close();
