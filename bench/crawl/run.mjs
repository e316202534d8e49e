// rendergap against its peers: the same pages, browser and number of tabs, in turn, as whole processes.
// Usage: npm run bench -- [--races next,shop,…] [--tools NAME,…] [--runs 3] [--earlier OTHER/dist/cli/main.js]
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findBrowser } from "../../dist/src/crawler/renderers/chromium/drivers/find-browser.js";
import { inScratchFolder, MAIN, measure } from "../support/process.mjs";
import { serveSite } from "../support/sites.mjs";
import { heading, median, row, spread } from "../support/table.mjs";

const TABS = 4;
/** These mostly wait. */
const PATIENT_TABS = 8;
const BROWSER = findBrowser({ headed: false }).path;

const MODERN = { latency: 100, pages: 100, tools: ["rendergap", "unpinned", "incremental", "crawlee"] };
const DOCS = { latency: 0, pages: 100, tools: ["rendergap", "earlier", "crawlee"] };
const RACES = {
  ...{ next: MODERN, nuxt: MODERN, shop: MODERN, eigen: DOCS, python: DOCS, docsify: DOCS },
  "eigen-300": { latency: 0, pages: 300, tools: ["rendergap", "incremental", "no-render", "cheerio"] },
};

const text = (value) => ({ type: "string", ...(value && { default: String(value) }) });
const { values: flags } = parseArgs({
  options: { races: text(Object.keys(RACES)), tools: text(), runs: text(3), earlier: text() },
});

const peer = (name, tabs, ...more) => [
  fileURLToPath(new URL(`${name}.mjs`, import.meta.url)),
  ...["urls.txt", tabs, BROWSER, ...more],
];
const crawl = (main, ...more) => [main, "crawl", "--urls", "urls.txt", "--depth", 0, "--json", ...more];
const PINNED = ["--concurrency", TABS];
/** A tool that runs `after` another does so in that one's folder. */
const TOOLS = {
  rendergap: { args: crawl(MAIN, ...PINNED) },
  firefox: { args: crawl(MAIN, ...PINNED, "--browser", "firefox") },
  unpinned: { args: crawl(MAIN) },
  incremental: { args: crawl(MAIN, "--again", "--incremental"), after: "rendergap" },
  "no-render": { args: crawl(MAIN, ...PINNED, "--no-render"), findsNone: true },
  earlier: flags.earlier && { args: crawl(resolve(flags.earlier), ...PINNED) },
  crawlee: { args: peer("crawlee", TABS) },
  networkidle: { args: peer("crawlee", TABS, "networkidle") },
  cheerio: { args: peer("cheerio", TABS), findsNone: true },
  bare: { args: peer("bare", TABS), findsNone: true },
};

/** One run. `found` has each JS-only link with its page. */
async function run({ args, findsNone }, site, urls, cwd) {
  const found = new Set();
  let done = 0;
  function onLine(line) {
    const { url, jsOnly = [], skipped, error } = JSON.parse(line);
    if (!skipped && !error) done++;
    for (const link of jsOnly) found.add(`${url} ${link.url ?? link}`);
  }
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "urls.txt"), urls.join("\n"));
  Object.assign(site.traffic, { requests: 0, bytes: 0 });
  const result = await measure(args, { cwd, onLine });
  if (done !== urls.length) throw new Error(`${args[0]} finished ${done} of ${urls.length} pages.`);
  if (args[1] === "crawl" && !findsNone) await measure([args[0], "diff", "--json"], { cwd, onLine });
  return { ...result, ...site.traffic, found };
}

async function race(name, site, { pages, tools }) {
  const urls = site.sample(pages);
  const patient = { args: peer("patient", PATIENT_TABS) };
  const { found: right } = await inScratchFolder((cwd) => run(patient, site, urls, cwd));
  const results = new Map((flags.tools?.split(",") ?? tools).filter((tool) => TOOLS[tool]).map((tool) => [tool, []]));
  for (let round = 0; round < Number(flags.runs); round++)
    await inScratchFolder(async (folder) => {
      for (const [tool, runs] of results)
        runs.push(await run(TOOLS[tool], site, urls, join(folder, TOOLS[tool].after ?? tool)));
    });

  for (const [tool, runs] of results) {
    const middle = (kind) => median(runs.map((one) => one[kind]));
    const missed = runs.map(({ found }) => [...right].filter((link) => !found.has(link)).length);
    const speeds = runs.map(({ seconds }) => pages / seconds);
    row(
      ...[name, tool, spread(speeds, 1), `${middle("proportional").toFixed()} (${middle("resident").toFixed()})`],
      ...[middle("requests"), (middle("bytes") / 1e6).toFixed(1)],
      TOOLS[tool].findsNone ? "–" : `${spread(missed, 0)} of ${right.size}`,
    );
    if (TOOLS[tool].args[0] === MAIN && !TOOLS[tool].findsNone && missed.some(Boolean)) process.exitCode = 1;
  }
}

const columns = ["Site", "Tool", "Pages a second", "Peak MB (RSS)", "Requests", "MB sent", "JS-only links missed"];
heading(`whole processes; median (least–most) of ${flags.runs}`, ...columns);
for (const name of flags.races.split(",")) {
  const site = await serveSite(name.split("-")[0], RACES[name].latency);
  await race(name, site, RACES[name]).finally(site.close);
}
