// Times the commands that only read, on made-up caches of 1,000 to 50,000 pages.
// Usage: npm run bench:reading -- [--pages 10000,50000] [--runs 3] [--only PATTERN] [--keep FOLDER]
// With --keep, the caches and their indexes stay in that folder for the next run.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { pageFolder } from "../dist/src/cache/layout.js";
import { openWriter } from "../dist/src/cache/writer.js";
import { siteFileKeeper } from "../dist/src/crawler/storing/keep-site-files.js";
import { inScratchFolder, MAIN } from "./support/process.mjs";
import { heading, median, row } from "./support/table.mjs";

const { values: flags } = parseArgs({
  options: {
    pages: { type: "string", default: "1000,10000,50000" },
    runs: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    keep: { type: "string" },
  },
});

/** `sql` has two processes, and each notes its own. */
const NOTE_USAGE = `import { appendFileSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => appendFileSync("usage", JSON.stringify(process.resourceUsage()) + "\\n"))`;
const SITE = "https://shop.example";
const ROBOTS =
  "User-agent: GPTBot\nDisallow: /\nUser-agent: Googlebot\nDisallow: /api/\nUser-agent: *\nDisallow: /cart";
const LIMIT = { megabytes: 500, indexShare: 1 / 3, querySeconds: 2 };
/** What takes longer than this is run once. */
const LONG_SECONDS = 10;

const urlOf = (n) => (n === 0 ? `${SITE}/` : `${SITE}/category-${n % 40}/product-name-${n}`);
const anchors = (numbers) => numbers.map((n) => `<li><a href="${urlOf(n)}">Product name ${n}</a></li>`).join("");
const range = (length, each) => Array.from({ length }, (_, i) => each(i));

/** 100 links a page, 20 of them JS-only. Source links lead to no page whose number ends in 7. */
function storeSite(root, size) {
  const writer = openWriter(root);
  for (let n = 0; n < size; n++) {
    const url = urlOf(n);
    const plain = [...range(40, (i) => i), ...range(40, (i) => (n * 40 + i) % size)].filter((to) => to % 10 !== 7);
    const filled = [...plain, ...range(80 - plain.length, (i) => (100 + i * 10) % size)];
    const scripted = range(20, (i) => ((n * 20 + i) * 10 + 7) % size);
    const text = range(400, (i) => `word${(n + i * 7) % 3000}`).join(" ");
    const page = (title, more) =>
      `<!doctype html><title>${title}</title><h1>Product ${n}</h1><p>${text}</p><ul>${anchors(filled)}${more}</ul>`;
    const addedBy = [{ script: `${SITE}/related.js`, line: 12, links: scripted.map(urlOf) }];
    const way = n === 0 ? { depth: 0, referrer: null } : { depth: 1, referrer: urlOf(0) };
    const metadata = {
      formatVersion: 1,
      url,
      finalUrl: url,
      status: n % 500 === 11 ? 404 : 200,
      headers: [],
      addedBy,
      ...way,
    };
    const files = {
      metadata,
      source: Buffer.from(page("Shop", "")),
      rendered: page(`Product ${n}`, anchors(scripted)),
    };
    writer.page(pageFolder({ root, app: "default", date: "2026-01-05" }, url), files);
  }
  const files = siteFileKeeper(writer, { root, app: "default", date: "2026-01-05" });
  files.admit(new URL(SITE).host);
  files.keep("robots", `${SITE}/robots.txt`, { status: 200, body: Buffer.from(ROBOTS) });
  writer.close();
}

function optionsIn(cwd) {
  writeFileSync(join(cwd, "usage"), "");
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(NOTE_USAGE)}`;
  // So that a crawl fails if it wants a page that is not cached.
  return { cwd, env: { ...process.env, NODE_OPTIONS, RENDERGAP_BROWSER: join(cwd, "no-browser") } };
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const secondsSince = (began) => (performance.now() - began) / 1000;
const bytesOf = (folder, names) =>
  sum(names.map((name) => statSync(join(folder, name))).map((stats) => (stats.isFile() ? stats.size : 0)));
const inMegabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

function usageIn(cwd) {
  const all = readFileSync(join(cwd, "usage"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return {
    processor: sum(all.map(({ userCPUTime, systemCPUTime }) => userCPUTime + systemCPUTime)) / 1e6,
    megabytes: sum(all.map(({ maxRSS }) => maxRSS)) / 1024,
  };
}

function measure(args, cwd) {
  const began = performance.now();
  const options = { ...optionsIn(cwd), stdio: ["ignore", "ignore", "pipe"] };
  const { status, stderr } = spawnSync(process.execPath, [MAIN, ...args], options);
  if (status !== 0) throw new Error(`${args[0]} failed: ${stderr}`);
  return { seconds: secondsSince(began), ...usageIn(cwd) };
}

/** The web app's first view, and then the slowest of the others. */
async function measureViews(cwd) {
  const app = spawn(process.execPath, [MAIN, "serve", "--port", "0", "--json"], optionsIn(cwd));
  const { url } = JSON.parse(await once(app.stdout, "data"));
  const page = `?url=${encodeURIComponent(urlOf(7))}`;
  const seconds = [];
  try {
    for (const view of ["", "", "/graph", "/pages?q=product&sort=Page", `/page${page}`, `/page/diff${page}`]) {
      const began = performance.now();
      const response = await fetch(`${url}sites/default/shop.example/2026-01-05${view}`);
      if (!response.ok || !(await response.text())) throw new Error(`${view} answered ${response.status}`);
      seconds.push(secondsSince(began));
    }
  } finally {
    app.kill("SIGINT");
    await once(app, "close");
  }
  return {
    seconds: seconds[0],
    ...usageIn(cwd),
    note: `then at most ${Math.max(...seconds.slice(1)).toFixed(1)} s`,
  };
}

/** Each makes an index of the whole site. */
const FIRST = {
  "first search": ["search", "word"],
  "first sql on links": ["sql", "SELECT count(*) FROM links"],
  "first sql on pages": ["sql", "SELECT count(*) FROM pages"],
  "first sql on findings": ["sql", "SELECT count(*) FROM findings"],
  "first sql on headers": ["sql", "SELECT count(*) FROM headers"],
};
const JOIN = "FROM links l JOIN pages p ON p.url = l.url";
const QUERIES = {
  "search, a rare phrase": ["search", '"product 77"'],
  "search, a word of every page": ["search", "name"],
  "sql, count of links": ["sql", "SELECT count(*) FROM links"],
  "sql, links to a URL": ["sql", `SELECT * FROM links WHERE url = '${urlOf(777)}'`],
  "sql, most linked URLs": ["sql", "SELECT url, count(*) n FROM links GROUP BY url ORDER BY n DESC LIMIT 10"],
  "sql, join with a count": ["sql", `SELECT count(*) ${JOIN} WHERE p.needs_js AND l.js_only`],
  "sql, join with sorted rows": ["sql", `SELECT l.page, l.url ${JOIN} WHERE p.status = 404 ORDER BY 1, 2 LIMIT 20`],
  "sql, join with groups": ["sql", `SELECT p.status, count(*) ${JOIN} GROUP BY p.status`],
  "sql, join with few unsorted rows": ["sql", `SELECT l.page, l.url ${JOIN} WHERE p.status = 404 LIMIT 20`],
  "sql, pages": ["sql", "SELECT url, rendered_title FROM pages WHERE needs_js"],
  "sql, findings": ["sql", "SELECT check_id, count(*) FROM findings GROUP BY 1"],
};
const OTHERS = {
  "sql, a scan of all links": ["sql", "SELECT DISTINCT url FROM links WHERE js_only"],
  "sql, outer join to links": ["sql", "--timeout", "60", "SELECT count(*) FROM pages p LEFT JOIN links l USING (url)"],
  "--help": ["--help"],
  "diff URL": ["diff", urlOf(7)],
  ...Object.fromEntries(["ls", "diff", "audit", "graph", "bots", "tickets", "bundle"].map((name) => [name, [name]])),
  report: ["report", "--out", "out/report.html"],
  extract: ["extract", "--css", "heading=h1"],
  ...Object.fromEntries(
    ["xlsx", "csv", "jsonl", "cosmograph", "markdown", "warc"].map((format) => [
      `export ${format}`,
      ["export", "--format", format, "--out", `out/${format}`],
    ]),
  ),
  "crawl, all cached": ["crawl", SITE, "--depth", "99", "--max-pages", "1000000", "--date", "2026-01-05"],
};

const isWanted = (name) => new RegExp(flags.only).test(name);
const wanted = (commands) => Object.entries(commands).filter(([name]) => isWanted(name));

async function measureSize(size, cwd) {
  const [cache, out] = [join(cwd, "cache"), join(cwd, "out")];
  const indexFiles = () => readdirSync(cache).filter((name) => name.startsWith("index"));
  function tell(name, { seconds, processor, megabytes, note = "" }) {
    row(size, name, seconds.toFixed(1), processor.toFixed(1), Math.round(megabytes), note);
    if (megabytes > LIMIT.megabytes || (name in QUERIES && seconds > LIMIT.querySeconds)) process.exitCode = 1;
  }
  function measureOften(args) {
    const first = measure(args, cwd);
    const runs = [first, ...range(first.seconds > LONG_SECONDS ? 0 : flags.runs - 1, () => measure(args, cwd))];
    const medians = Object.keys(first).map((key) => [key, median(runs.map((run) => run[key]))]);
    const note = existsSync(out) ? inMegabytes(bytesOf(out, readdirSync(out, { recursive: true }))) : "";
    rmSync(out, { recursive: true, force: true });
    return { ...Object.fromEntries(medians), note };
  }

  if (!existsSync(cache)) storeSite(cache, size);
  if (isWanted("indexing the pages")) for (const name of indexFiles()) rmSync(join(cache, name));
  const indexing = measure(["ls"], cwd);
  if (isWanted("indexing the pages")) tell("indexing the pages", indexing);
  if (wanted(FIRST).length > 0)
    for (const name of indexFiles()) if (name.startsWith("index-")) rmSync(join(cache, name));
  for (const [name, args] of wanted(FIRST)) tell(name, measure(args, cwd));

  const app = join(cache, "default");
  const [pages, indexes] = [bytesOf(app, readdirSync(app, { recursive: true })), bytesOf(cache, indexFiles())];
  const share = `${inMegabytes(indexes)}, ${Math.round((100 * indexes) / pages)}% of the pages' ${inMegabytes(pages)}`;
  row(size, "all indexes", "", "", "", share);
  if (indexes > pages * LIMIT.indexShare) process.exitCode = 1;

  for (const [name, args] of wanted({ ...QUERIES, ...OTHERS })) tell(name, measureOften(args));
  if (isWanted("serve")) tell("serve, the first view", await measureViews(cwd));
  if (!isWanted("changes")) return;
  // The same pages once more, as an earlier crawl.
  const earlier = join(app, "shop.example", "2026-01-04");
  symlinkSync(join(earlier, "..", "2026-01-05"), earlier, "junction");
  try {
    measure(["ls", "--date", "2026-01-04"], cwd);
    tell("changes", measureOften(["changes", "shop.example"]));
  } finally {
    rmSync(earlier);
  }
}

heading(`whole processes, median of ${flags.runs}`, "Pages", "Command", "Seconds", "Processor seconds", "Peak MB", "");
for (const size of flags.pages.split(",").map(Number)) {
  const kept = flags.keep && resolve(flags.keep, String(size));
  if (kept) mkdirSync(kept, { recursive: true });
  await (kept ? measureSize(size, kept) : inScratchFolder((cwd) => measureSize(size, cwd)));
}
