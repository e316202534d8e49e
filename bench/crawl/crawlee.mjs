// Crawlee at rendergap's job: store the source and the DOM, and list the links of both.
import { mkdirSync, writeFileSync } from "node:fs";
import { load } from "cheerio";
import { log, PlaywrightCrawler } from "crawlee";
import { job, linksOf, printJsOnly, QUIET } from "./peer.mjs";

log.setLevel(log.LEVELS.OFF);
let count = 0;
await new PlaywrightCrawler({
  // Left to itself, it would begin with one tab and hold back on a busy machine.
  minConcurrency: job.tabs,
  maxConcurrency: job.tabs,
  launchContext: { launchOptions: { executablePath: job.executablePath, args: QUIET } },
  preNavigationHooks: job.wait ? [(_, navigation) => Object.assign(navigation, { waitUntil: job.wait })] : [],
  async requestHandler({ request: { url }, response, page }) {
    const [source, rendered] = await Promise.all([response.body(), page.content()]);
    const folder = `pages/${count++}`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/source.html`, source);
    writeFileSync(`${folder}/rendered.html`, rendered);
    printJsOnly(url, linksOf(load(source.toString()), url), linksOf(load(rendered), url));
  },
}).run(job.urls);
