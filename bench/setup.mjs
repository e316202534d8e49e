// Installs what the benchmarks need besides the product: the peers, the sites, and Redis.
import "../scripts/setup.mjs";
import { existsSync } from "node:fs";
import { changedAt, fail, need, needRedis, succeeds } from "../scripts/install.mjs";

for (const folder of ["bench", "bench/apps"]) {
  const isStale = changedAt(`${folder}/node_modules/.package-lock.json`) < changedAt(`${folder}/package-lock.json`);
  if (isStale && !succeeds("npm", "ci", "--prefix", folder, "--ignore-scripts"))
    fail(`The packages of ${folder} could not be installed.`);
}
const { DEBIAN_DOCS } = await import("./support/sites.mjs");
for (const [name, root] of Object.entries(DEBIAN_DOCS))
  need(existsSync(root), name, `The benchmarks crawl ${root}. Install it`);
needRedis();

(await import("./support/framework-app.mjs")).buildApps();
const MEDIA = "bench/apps/shop/dist";
if (!existsSync(MEDIA)) {
  const { findBrowser } = await import("../dist/src/crawler/renderers/chromium/drivers/find-browser.js");
  await (await import("./apps/shop/media.mjs")).paintMedia(MEDIA, findBrowser({ headed: false }).path);
}
