// Installs what the benchmarks need besides the product: the peers, two real sites, and Redis.
import "../scripts/setup.mjs";
import { existsSync } from "node:fs";
import { changedAt, fail, need, needRedis, succeeds } from "../scripts/install.mjs";

const isStale = changedAt("bench/node_modules/.package-lock.json") < changedAt("bench/package-lock.json");
if (isStale && !succeeds("npm", "ci", "--prefix", "bench", "--ignore-scripts"))
  fail("The peers could not be installed.");
const { DEBIAN_DOCS } = await import("./support/sites.mjs");
for (const [name, root] of Object.entries(DEBIAN_DOCS))
  need(existsSync(root), name, `The benchmarks crawl ${root}. Install it`);
needRedis();
