// How many pages one crawl can take from its workers, and its memory with a million URLs in the frontier.
// Usage: npm run bench:queue
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";
import { freePort, startProgram, startRedisServer } from "../../test/support/servers.mjs";
import { inScratchFolder, MAIN, measure } from "../support/process.mjs";
import { serveSite } from "../support/sites.mjs";
import { heading, row } from "../support/table.mjs";

/** Nothing is fetched from it. */
const SITE = "https://replayed.example";
const REPLAY = fileURLToPath(new URL("replay-worker.mjs", import.meta.url));
const [WARM_UP, TIMED] = [200, 2000];

async function capture(name, cwd) {
  const site = await serveSite(name);
  await measure([MAIN, "crawl", ...site.sample(100), "--depth", 0, "--cache", name], { cwd }).finally(site.close);
}

/** Runs `work` while a program runs. */
async function alongside(starting, work) {
  const child = await starting;
  return work().finally(() => child.kill("SIGKILL"));
}

async function withRedis(work) {
  const port = await freePort();
  return alongside(startRedisServer({ port }), () => {
    const client = new Redis(port, "127.0.0.1");
    const peak = async () => Number(/used_memory_peak:(\d+)/.exec(await client.info("memory"))[1]) / 2 ** 20;
    return work(`redis://127.0.0.1:${port}`, peak).finally(() => client.disconnect());
  });
}

/** Seconds that a process has spent computing. */
const cpuOf = (pid) =>
  execFileSync("ps", ["-o", "time=", "-p", pid], { encoding: "utf8" })
    .split(":")
    .reduce((seconds, part) => seconds * 60 + Number(part), 0);

async function ceiling(cwd, queue, hubs) {
  const marks = [];
  let pages = 0;
  function onLine(line, child) {
    const { url, error } = JSON.parse(line);
    if (error) throw new Error(`${url}: ${error.message}`);
    if (!url.includes("/pages/") || ![WARM_UP, WARM_UP + TIMED].includes(++pages)) return;
    if (marks.push({ at: performance.now(), cpu: cpuOf(child.pid) }) === 2) child.kill("SIGINT");
  }
  const seeds = Array.from({ length: hubs }, (_, i) => `${SITE}/hubs/${i}`);
  const { resident } = await inScratchFolder((cache) =>
    measure([MAIN, "crawl", ...seeds, "--max-pages", 2e6, "--queue", queue, "--cache", cache, "--json"], {
      cwd,
      onLine,
    }),
  );
  const [first, last] = marks;
  return [
    Math.round((TIMED * 1000) / (last.at - first.at)),
    Math.round(((last.cpu - first.cpu) * 1000) / TIMED),
    Math.round(resident),
  ];
}

const columns = [
  "Captures",
  "Frontier",
  "Pages a second",
  "The crawl's CPU, ms a page",
  "Its peak MB",
  "Redis's peak MB",
];
heading(`${TIMED} pages timed after ${WARM_UP}, one run, with Redis and the worker on the same cores`, ...columns);
await inScratchFolder(async (cwd) => {
  for (const [name, frontiers] of Object.entries({ eigen: [1, 100], python: [1] })) {
    await capture(name, cwd);
    for (const hubs of frontiers) {
      await withRedis((queue, redisPeak) =>
        alongside(startProgram(process.execPath, [REPLAY, queue, join(cwd, name)], /ready/), async () => {
          const figures = await ceiling(cwd, queue, hubs);
          row(name, (hubs * 10_000).toLocaleString("en"), ...figures, (await redisPeak()).toFixed(1));
        }),
      );
    }
  }
});
