// Reused tabs that wait for `load`, and store nothing.
import { chromium } from "playwright";
import { job, QUIET } from "./peer.mjs";

const browser = await chromium.launch({ executablePath: job.executablePath, args: QUIET });
const context = await browser.newContext();
const urls = job.urls.values();
await Promise.all(
  Array.from({ length: job.tabs }, async () => {
    const page = await context.newPage();
    for (const url of urls) {
      await page.goto(url);
      console.log(JSON.stringify({ url }));
    }
  }),
);
await browser.close();
