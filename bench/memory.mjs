// Whether a long crawl's memory grows: Eigen's docs, gone through again and again under new query strings.
// Usage: npm run bench:memory -- [PAGES]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratchFolder, MAIN, measure } from "./support/process.mjs";
import { serveSite } from "./support/sites.mjs";
import { heading, median, row } from "./support/table.mjs";

const pages = Number(process.argv[2] ?? 5000);
/** Memory rises and falls as tabs are replaced, so each figure covers so many pages. */
const WINDOW = 500;
const site = await serveSite("eigen");
const round = site.sample(WINDOW);
const urls = Array.from({ length: pages }, (_, i) => `${round[i % WINDOW]}?id=${i}`);

const { samples, seconds } = await inScratchFolder((cwd) => {
  writeFileSync(join(cwd, "urls.txt"), urls.join("\n"));
  const limits = ["--depth", 0, "--max-pages", pages, "--concurrency", 4];
  return measure([MAIN, "crawl", "--urls", "urls.txt", ...limits, "--json"], { cwd });
}).finally(site.close);

heading(`4 tabs, one run of ${Math.round(seconds)} s`, "Pages", "Median MB (summed RSS)", "Peak MB (summed RSS)");
for (let end = WINDOW; end <= pages; end += WINDOW) {
  const own = samples.filter(({ lines }) => lines > end - WINDOW && lines <= end);
  const both = (of) => {
    const [proportional, resident] = ["proportional", "resident"].map((kind) => of(own.map((one) => one[kind])));
    return `${Math.round(proportional)} (${Math.round(resident)})`;
  };
  row(
    `${end - WINDOW + 1}–${end}`,
    both(median),
    both((values) => Math.max(...values)),
  );
}
