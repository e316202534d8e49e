// What finding the causes costs: this build against another that finds none, in turn, as whole processes.
// Usage: node bench/causes.mjs OTHER/dist/cli/main.js [--next ORIGIN] [--runs 7] [--pages 100]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { inScratchFolder, MAIN, measure } from "./support/process.mjs";
import { serveSite } from "./support/sites.mjs";
import { heading, row, spread } from "./support/table.mjs";

const TABS = 4;
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    next: { type: "string" },
    runs: { type: "string", default: "7" },
    pages: { type: "string", default: "100" },
  },
});
const [other] = positionals;
const pages = Number(flags.pages);
if (!other) throw new Error("Name the other build's dist/cli/main.js.");

const seconds = (main, urls) =>
  inScratchFolder(async (cwd) => {
    writeFileSync(join(cwd, "urls.txt"), urls.join("\n"));
    let done = 0;
    function onLine(line) {
      const { skipped, error } = JSON.parse(line);
      if (!skipped && !error) done++;
    }
    const args = [main, "crawl", "--urls", "urls.txt", "--depth", 0, "--concurrency", TABS, "--json"];
    const result = await measure(args, { cwd, onLine });
    if (done !== pages) throw new Error(`${main} finished ${done} of ${pages} pages.`);
    return result.seconds;
  });

async function compare(name, urls) {
  const times = new Map([other, MAIN].map((main) => [main, []]));
  // The first run warms the server and the disk, and is not counted.
  await seconds(other, urls);
  // Who goes first alternates, since the machine's speed drifts.
  for (let round = 0; round < Number(flags.runs); round++)
    for (const main of round % 2 ? [MAIN, other] : [other, MAIN]) times.get(main).push(await seconds(main, urls));
  const [without, withCauses] = times.values();
  const costs = withCauses.map((time, round) => (time / without[round] - 1) * 100);
  row(name, spread(without, 1), spread(withCauses, 1), spread(costs, 1));
}

const method = `${pages} pages, ${TABS} tabs, whole processes; median (least–most) of ${flags.runs} pairs`;
heading(method, "Site", "Seconds without", "Seconds with", "Cost of a pair, %");
if (flags.next)
  await compare(
    "Next",
    Array.from({ length: pages }, (_, i) => `${flags.next}/products/sku-${i}`),
  );
const eigen = await serveSite("eigen");
await compare("Eigen", eigen.sample(pages)).finally(eigen.close);
