import axe from "axe-core";
import { launch } from "../../src/crawler/renderers/chromium/drivers/launch.ts";
import { startPlaywright } from "../../src/crawler/renderers/chromium/drivers/playwright.ts";
import { serve as serveApp } from "../../src/index.ts";
import { cleanUps } from "./scratch.ts";

let launched;

/** One for each test file. */
async function browser() {
  if (!launched) {
    launched = launch({ headed: false, stealth: false }, startPlaywright);
    cleanUps.push(async () => {
      const own = await launched;
      launched = undefined;
      await own.browser.close();
    });
  }
  return (await launched).browser;
}

/** The app in a tab. `noise` gets every console message, and every request to another origin. */
export async function opened(options, context) {
  const app = await serveApp({ port: 0, ...options });
  cleanUps.push(app.close);
  const page = await (await browser()).newPage(context);
  const noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  page.on("request", (request) => request.url().startsWith(app.url) || noise.push(request.url()));
  await page.goto(app.url);
  const click = (name, role = "link") => page.getByRole(role, { name, exact: true }).first().click();
  return { app, page, noise, click, sees: (text) => page.getByText(text).first().waitFor() };
}

export async function violations(page) {
  await page.waitForLoadState();
  await page.evaluate(axe.source);
  const results = await page.evaluate(() => window.axe.run({ preload: false }));
  return results.violations
    .filter(({ impact }) => /serious|critical/.test(impact))
    .map(({ id, nodes }) => `${page.url()} ${id} ${nodes[0].html}`);
}
