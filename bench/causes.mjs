// What finding the causes costs: this build against another that finds none, as whole processes.
// Usage: node bench/causes.mjs OTHER/dist/cli/main.js [--next ORIGIN] [--runs 7] [--pages 100] [--cpu]
// --cpu needs Linux's perf. It runs the two at once and counts processor time, which other work disturbs far less.
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs, promisify } from "node:util";
import { inScratchFolder, MAIN } from "./support/process.mjs";
import { serveSite } from "./support/sites.mjs";
import { heading, row, spread } from "./support/table.mjs";

const TABS = 4;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    next: { type: "string" },
    runs: { type: "string", default: "7" },
    pages: { type: "string", default: "100" },
    cpu: { type: "boolean" },
  },
});
const [other] = positionals;
const pages = Number(flags.pages);
if (!other) throw new Error("Name the other build's dist/cli/main.js.");

const seconds = (main, urls) =>
  inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, "urls.txt"), urls.join("\n"));
    const crawl = [
      process.execPath,
      main,
      "crawl",
      "--urls",
      "urls.txt",
      "--depth",
      0,
      "--concurrency",
      TABS,
      "--json",
    ];
    const [program, ...args] = flags.cpu
      ? ["perf", "stat", "-x,", "-o", "cpu.csv", "-e", "task-clock", ...crawl]
      : crawl;
    const began = performance.now();
    const { stdout } = await promisify(execFile)(program, args, { cwd, maxBuffer: Infinity });
    const elapsed = performance.now() - began;
    const lines = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const done = lines.filter(({ skipped, error }) => !skipped && !error).length;
    if (done !== pages) throw new Error(`${main} finished ${done} of ${pages} pages.`);
    return (flags.cpu ? Number(/^([\d.]+),msec/m.exec(readFileSync(join(cwd, "cpu.csv"), "utf8"))[1]) : elapsed) / 1000;
  });

async function compare(name, urls) {
  const times = new Map([other, MAIN].map((main) => [main, []]));
  const run = async (main) => times.get(main).push(await seconds(main, urls));
  // The first run warms the server and the disk, and is not counted.
  await seconds(other, urls);
  for (let round = 0; round < Number(flags.runs); round++) {
    // Who goes first alternates, since the machine's speed drifts.
    const order = round % 2 ? [MAIN, other] : [other, MAIN];
    if (flags.cpu) await Promise.all(order.map(run));
    else for (const main of order) await run(main);
  }
  const [without, withCauses] = times.values();
  const costs = withCauses.map((time, round) => (time / without[round] - 1) * 100);
  row(name, spread(without, 1), spread(withCauses, 1), spread(costs, 1));
}

const method = `${pages} pages, ${TABS} tabs, ${flags.cpu ? "processor" : "elapsed"} time; median (least–most) of ${flags.runs} pairs`;
heading(method, "Site", "Seconds without", "Seconds with", "Cost of a pair, %");
if (flags.next)
  await compare(
    "Next",
    Array.from({ length: pages }, (_, i) => `${flags.next}/products/sku-${i}`),
  );
const eigen = await serveSite("eigen");
await compare("Eigen", eigen.sample(pages)).finally(eigen.close);
