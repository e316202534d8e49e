// Runs a whole process, and watches the memory of everything that it starts.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const SAMPLE_EVERY = 1000;

/**
 * Megabytes of a process and its descendants. `resident` counts a shared page once for each process that maps it,
 * and so overstates a browser. `proportional` divides it among them; only Linux tells that.
 */
export async function treeMemory(root) {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const all = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const tree = all.filter(([pid]) => pid === root);
  for (const [pid] of tree) tree.push(...all.filter(([, parent]) => parent === pid));
  const share = ([pid, , resident]) =>
    readFile(`/proc/${pid}/smaps_rollup`, "utf8").then(
      (text) => Number(/^Pss:\s+(\d+)/m.exec(text)?.[1] ?? 0),
      () => (process.platform === "linux" ? 0 : resident),
    );
  const total = (kilobytes) => kilobytes.reduce((sum, each) => sum + each, 0) / 1024;
  return { resident: total(tree.map((row) => row[2])), proportional: total(await Promise.all(tree.map(share))) };
}

/** Runs Node with `args`. Each sample of memory notes how many `lines` the process had printed by then. */
export async function measure(args, { cwd, env, onLine } = {}) {
  const began = performance.now();
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env }, stdio: [0, "pipe", "pipe"] });
  const samples = [];
  let lines = 0;
  let complaints = "";
  createInterface(child.stdout).on("line", (line) => {
    lines++;
    onLine?.(line, child);
  });
  child.stderr.on("data", (text) => {
    complaints = (complaints + text).slice(-2000);
  });
  const sampler = setInterval(async () => samples.push({ lines, ...(await treeMemory(child.pid)) }), SAMPLE_EVERY);
  const [status] = await once(child, "close");
  const seconds = (performance.now() - began) / 1000;
  clearInterval(sampler);
  if (status !== 0 && !child.killed) throw new Error(`${args.join(" ")} ended with ${status}: ${complaints}`);
  const peak = (kind) => Math.max(0, ...samples.map((sample) => sample[kind]));
  return { seconds, lines, samples, resident: peak("resident"), proportional: peak("proportional") };
}

export async function inScratchFolder(work) {
  const folder = await mkdtemp(join(tmpdir(), "rendergap-bench-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}
