// rendergap against its peers: the same pages, browser and number of tabs, in turn, as whole processes.
// Usage: npm run bench -- [--sites eigen,python,docsify] [--latencies 0,100] [--tools NAME,…] [--runs 3] [--pages 100]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findBrowser } from "../../dist/src/crawler/renderers/chromium/drivers/find-browser.js";
import { inScratchFolder, MAIN, measure } from "../support/process.mjs";
import { SITES, serveSite } from "../support/sites.mjs";
import { heading, median, row, spread } from "../support/table.mjs";

const TABS = 4;
/** These mostly wait. */
const PATIENT_TABS = 10;
const BROWSER = findBrowser({ headed: false }).path;

const peer = (name, tabs, ...more) => [
  fileURLToPath(new URL(`${name}.mjs`, import.meta.url)),
  ...["urls.txt", tabs, BROWSER, ...more],
];
const TOOLS = {
  rendergap: [MAIN, "crawl", "--urls", "urls.txt", "--depth", 0, "--concurrency", TABS, "--json"],
  crawlee: peer("crawlee", TABS),
  "crawlee-networkidle": peer("crawlee", TABS, "networkidle"),
  bare: peer("bare", TABS),
};

const text = (value) => ({ type: "string", default: String(value) });
const { values: flags } = parseArgs({
  options: {
    sites: text(Object.keys(SITES)),
    latencies: text([0, 100]),
    tools: text(Object.keys(TOOLS)),
    runs: text(3),
    pages: text(100),
  },
});
const pages = Number(flags.pages);

/** One run in an empty folder. `found` has each JS-only link with its page, less the origin, whose port varies. */
function run(args, site) {
  const found = new Set();
  let done = 0;
  function onLine(line) {
    const { url, jsOnly = [], skipped, error } = JSON.parse(line);
    if (!skipped && !error) done++;
    for (const link of jsOnly) found.add(`${url} ${link.url ?? link}`.replaceAll(site.origin, ""));
  }
  return inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, "urls.txt"), site.sample(pages).join("\n"));
    const result = await measure(args, { cwd, onLine });
    if (done !== pages) throw new Error(`${args[0]} finished ${done} of ${pages} pages.`);
    if (args[0] === MAIN) await measure([MAIN, "diff", "--json"], { cwd, onLine });
    return { ...result, found };
  });
}

async function withSite(name, latency, work) {
  const site = await serveSite(name, latency);
  return work(site).finally(site.close);
}

const method = `${pages} pages, ${TABS} tabs, whole processes; median (least–most) of ${flags.runs}`;
heading(method, "Site", "Latency", "Tool", "Pages a second", "Peak MB (summed RSS)", "JS-only links missed");
const rightAnswers = {};
for (const latency of flags.latencies.split(",").map(Number)) {
  for (const name of flags.sites.split(",")) {
    rightAnswers[name] ??= await withSite(name, 0, (site) => run(peer("patient", PATIENT_TABS), site));
    const { found: right } = rightAnswers[name];
    const results = new Map(flags.tools.split(",").map((tool) => [tool, []]));
    await withSite(name, latency, async (site) => {
      for (let round = 0; round < Number(flags.runs); round++)
        for (const [tool, runs] of results) runs.push(await run(TOOLS[tool], site));
    });
    for (const [tool, runs] of results) {
      const speeds = runs.map(({ seconds }) => pages / seconds);
      const memory = (kind) => Math.round(median(runs.map((one) => one[kind])));
      const missed = runs.map(({ found }) => [...right].filter((link) => !found.has(link)).length);
      const misses = tool === "bare" ? "reads none" : `${spread(missed, 0)} of ${right.size}`;
      row(name, `${latency} ms`, tool, spread(speeds, 1), `${memory("proportional")} (${memory("resident")})`, misses);
      if (tool === "rendergap" && missed.some(Boolean)) process.exitCode = 1;
    }
  }
}
