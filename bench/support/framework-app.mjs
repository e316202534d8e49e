// A framework's production build, behind a cache as a CDN would be. So its server takes none of the crawlers' cores.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const APPS = fileURLToPath(new URL("../apps", import.meta.url));
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", NUXT_TELEMETRY_DISABLED: "1" };
/** The request headers by which a router asks for a route's data. */
const ROUTERS_OWN = /^(?:rsc|next-)/;

const NEXT = "../node_modules/next/dist/bin/next";
const FRAMEWORKS = {
  next: { built: ".next/BUILD_ID", build: [NEXT, "build"], start: [NEXT, "start", "-H", "127.0.0.1"] },
  nuxt: {
    built: ".output",
    build: ["../node_modules/nuxt/bin/nuxt.mjs", "build"],
    start: [".output/server/index.mjs"],
  },
};

export function buildApps() {
  for (const [name, { built, build }] of Object.entries(FRAMEWORKS))
    if (!existsSync(join(APPS, name, built)))
      execFileSync(process.execPath, build, { cwd: join(APPS, name), env, stdio: [0, 2, 2] });
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  server.close();
  return port;
}

export async function frameworkApp(name) {
  const port = await freePort();
  const options = { cwd: join(APPS, name), env: { ...env, PORT: port, HOST: "127.0.0.1" }, stdio: "ignore" };
  const child = spawn(process.execPath, FRAMEWORKS[name].start, options);
  process.on("exit", () => child.kill());
  const ask = (path, headers) => fetch(`http://127.0.0.1:${port}${path}`, { headers });
  while (!(await ask("/").catch(() => {}))) {
    if (child.exitCode !== null) throw new Error(`The server of ${name} has ended with ${child.exitCode}.`);
    await sleep(200);
  }

  const kept = new Map();
  async function fetched(path, headers) {
    const response = await ask(path, headers);
    const [type, cache] = ["content-type", "cache-control"].map((header) => response.headers.get(header));
    return {
      status: response.status,
      type,
      cache: cache ?? "no-cache",
      body: Buffer.from(await response.arrayBuffer()),
    };
  }
  return {
    answer({ pathname, search }, all) {
      const headers = Object.entries(all).filter(([header]) => ROUTERS_OWN.test(header));
      const key = `${pathname}${search} ${headers}`;
      if (!kept.has(key)) kept.set(key, fetched(pathname + search, headers));
      return kept.get(key);
    },
    close: () => child.kill(),
  };
}
