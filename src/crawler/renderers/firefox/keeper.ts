// A program of its own, which runs Firefox for as long as its standard input is open and then removes the profile.
// Firefox would outlive a crawl that is killed, since it takes a closed connection for no reason to end.
import { spawn, spawnSync } from "node:child_process";
import { tryToRemove } from "../../../rename-and-remove.ts";

const [profile = "", path = "", ...flags] = process.argv.slice(2);
const isWindows = process.platform === "win32";
// In a group of its own, which can be ended as one.
const firefox = spawn(path, flags, { detached: !isWindows, stdio: ["ignore", "ignore", "inherit"] });

function kill(): void {
  if (!firefox.pid) return;
  try {
    if (!isWindows) process.kill(-firefox.pid, "SIGKILL");
    else if (firefox.exitCode === null) spawnSync("taskkill", ["/pid", `${firefox.pid}`, "/t", "/f"]);
  } catch {
    // None of its processes is left.
  }
}

function leave(): void {
  kill();
  tryToRemove(profile);
  process.exit();
}

firefox.on("exit", leave).on("error", ({ message }) => process.stderr.write(`error: ${message}\n`, leave));
process.stdin.on("close", kill).resume();
for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, kill);
