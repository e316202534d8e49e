import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cleanUps } from "./scratch.ts";

function processes() {
  const table = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" });
  return [...table.matchAll(/^\s*(\d+)\s+(\d+)\s+([^Z\s]\S*)\s+(.*)$/gm)].map(([, pid, parent, , args]) => ({
    pid: +pid,
    parent: +parent,
    args,
  }));
}

/** The live processes below `pid`, parents first. */
export function descendants(pid) {
  const all = processes();
  const below = (parent) => all.filter((one) => one.parent === parent).flatMap((one) => [one, ...below(one.pid)]);
  return below(pid);
}

export const survivors = (earlier) => processes().filter(({ pid }) => earlier.some((one) => one.pid === pid));

/** On Linux, gives this test file a display of its own. */
export async function useDisplay() {
  if (process.platform !== "linux") return;
  const xvfb = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const { DISPLAY } = process.env;
  cleanUps.push(() => {
    xvfb.kill();
    if (DISPLAY) process.env.DISPLAY = DISPLAY;
    else delete process.env.DISPLAY;
  });
  const [number] = await once(xvfb.stdout, "data");
  process.env.DISPLAY = `:${number.toString().trim()}`;
}
