import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { cleanUps } from "./scratch.ts";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** Starts the built command line. `printed(n)` resolves once it has printed that many lines, and `said` once it has said that. */
export function start(args, { env, input, cwd } = {}) {
  const plain = { ...process.env, npm_command: undefined, npm_lifecycle_event: undefined };
  const child = spawn(process.execPath, [MAIN, ...args.map(String)], { cwd, env: { ...plain, ...env } });
  cleanUps.push(() => child.kill("SIGKILL"));
  child.stdin.end(input);
  const chunks = [];
  child.stdout.on("data", (chunk) => chunks.push(chunk));
  const lines = () => Buffer.concat(chunks).toString().split("\n").slice(0, -1);
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text) => {
    stderr += text;
  });
  const done = once(child, "close").then(([code]) => ({
    code,
    stderr: stderr.replace(/^.*sandbox.*\n/m, ""),
    bytes: Buffer.concat(chunks),
    stdout: Buffer.concat(chunks).toString(),
    get rows() {
      return lines().map((line) => JSON.parse(line));
    },
  }));
  async function printed(count) {
    while (lines().length < count) await once(child.stdout, "data");
  }
  async function said(pattern) {
    while (!pattern.test(stderr)) {
      const isOver = await Promise.race([once(child.stderr, "data").then(() => false), done]);
      if (isOver && !pattern.test(stderr)) throw new Error(`It ended without saying ${pattern}: ${stderr}`);
    }
  }
  return { child, done, printed, said };
}

export const cli = (args, options) => start(args, options).done;
