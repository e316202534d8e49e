import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { start } from "./cli.ts";
import { cleanUps, scratch } from "./scratch.ts";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A real Redis that saves nothing. `settings` is a function of its port. */
export async function startRedis(settings = (port) => ({ port })) {
  const port = await freePort();
  const all = { bind: "127.0.0.1", save: "", dir: scratch(), ...settings(port) };
  let child;
  async function boot() {
    child = spawn(
      "redis-server",
      Object.entries(all).flatMap(([name, value]) => [`--${name}`, ...[value].flat().map(String)]),
    );
    for await (const text of child.stdout.iterator({ destroyOnReturn: false }))
      if (/Ready to accept/.test(text)) return void child.stdout.resume();
    throw new Error("Redis did not start.");
  }
  await boot();
  cleanUps.push(() => child.kill("SIGKILL"));
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    boot,
    kill: () => child.kill("SIGKILL") && once(child, "exit"),
    client() {
      const client = new Redis(port, "127.0.0.1").on("error", () => {});
      cleanUps.push(() => client.disconnect());
      return client;
    },
  };
}

/** A worker process in an empty folder, once it is ready. */
export async function startWorker(url, flags = [], env = {}) {
  const cwd = scratch();
  const worker = start(["worker", "--queue", url, "--json", ...flags], { cwd, env });
  await worker.said(/Ready/);
  return { ...worker, cwd };
}
