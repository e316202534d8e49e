import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

export const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
export const has = (program) => !spawnSync(program, ["--version"], { stdio: "ignore" }).error;

export function succeeds(program, ...args) {
  console.error(`Setting up: ${[program, ...args].join(" ")}`);
  return spawnSync(program, args, { stdio: [0, 2, 2], shell: process.platform === "win32" }).status === 0;
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** On Debian as root, as in a container. Ubuntu's `chromium` is no browser, and nobody is asked for a password. */
export function aptInstalls(...packages) {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return false;
  process.env.DEBIAN_FRONTEND = "noninteractive";
  return (
    succeeds("apt-get", "update", "-qq") &&
    succeeds("apt-get", "install", "-qq", "--no-install-recommends", ...packages)
  );
}

/** Installs a Debian package unless `isThere`, or says how to. */
export function need(isThere, debianName, advice) {
  if (!isThere && !aptInstalls(debianName))
    fail(`${advice} (on Debian and Ubuntu: sudo apt-get install ${debianName}).`);
}

export const needRedis = () =>
  need(has("redis-server"), "redis-server", "The queue needs Redis. Install it, on a Mac with: brew install redis");
