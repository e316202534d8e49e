// Plain JavaScript, since the benchmarks start their Redis with it too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Resolves with the program's process once it has printed `ready`. */
export async function startProgram(program, args, ready) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
  for await (const text of child.stdout.iterator({ destroyOnReturn: false })) {
    if (!ready.test(text)) continue;
    child.stdout.resume();
    return child;
  }
  throw new Error(`${program} did not start.`);
}

/** A Redis on loopback that saves nothing. */
export function startRedisServer(settings) {
  const all = Object.entries({ bind: "127.0.0.1", save: "", ...settings });
  const args = all.flatMap(([name, value]) => [`--${name}`, ...[value].flat().map(String)]);
  return startProgram("redis-server", args, /Ready to accept/);
}
