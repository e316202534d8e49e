import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Redis } from "ioredis";
import { start } from "./cli.ts";
import { cleanUps, scratch } from "./scratch.ts";
import { freePort, startRedisServer } from "./servers.mjs";

/** A real Redis that saves nothing. `settings` is a function of its port. */
export async function startRedis(settings = (port) => ({ port })) {
  const port = await freePort();
  const all = { dir: scratch(), ...settings(port) };
  let child;
  async function boot() {
    child = await startRedisServer(all);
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

/** A line to Redis that can go dead without a word. After `mend`, new connections work, and the old stay silent. */
export async function lineTo({ port }) {
  const sockets = [];
  let isDead = false;
  const keep = (socket) => sockets.push(socket.on("error", () => {})) && socket;
  const server = createServer((near) => {
    keep(near);
    if (!isDead) near.pipe(keep(connect(port, "127.0.0.1"))).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUps.push(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return {
    url: `redis://127.0.0.1:${server.address().port}`,
    cut() {
      isDead = true;
      for (const socket of sockets) socket.unpipe();
    },
    mend() {
      isDead = false;
    },
  };
}
