import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";

export const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
export const has = (program) => !spawnSync(program, ["--version"], { stdio: "ignore" }).error;

/** No word may need quoting: Windows runs npm only through a shell, and a shell takes one line and no list. */
export function succeeds(...words) {
  console.error(`Setting up: ${words.join(" ")}`);
  return spawnSync(words.join(" "), { stdio: [0, 2, 2], shell: true }).status === 0;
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

/** SQLite is compiled for one major version of Node, and does not load in another. */
export function needSqlite() {
  const loads = () =>
    spawnSync(process.execPath, ["-e", 'new (require("better-sqlite3"))(":memory:")'], { stdio: "ignore" }).status ===
    0;
  if (loads() || (succeeds("npm", "rebuild", "better-sqlite3") && loads())) return;
  const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
  fail(
    `SQLite could not be built for Node ${process.versions.node}. The lines above say why. rendergap runs on Node ${engines.node}.`,
  );
}

export const needRedis = () =>
  need(has("redis-server"), "redis-server", "The queue needs Redis. Install it, on a Mac with: brew install redis");
