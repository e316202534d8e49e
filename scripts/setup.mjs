// Installs whatever is missing, before `npm start` and `npm test`: packages, the build, a browser.
// With --tests, also what the tests of a visible window need.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const forTests = process.argv.includes("--tests");
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const has = (program) => !spawnSync(program, ["--version"], { stdio: "ignore" }).error;

function succeeds(program, ...args) {
  console.error(`Setting up: ${[program, ...args].join(" ")}`);
  return spawnSync(program, args, { stdio: [0, 2, 2], shell: process.platform === "win32" }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** On Debian as root, as in a container. Ubuntu's `chromium` is no browser, and nobody is asked for a password. */
function aptInstalls(...packages) {
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version")) return false;
  process.env.DEBIAN_FRONTEND = "noninteractive";
  return (
    succeeds("apt-get", "update", "-qq") &&
    succeeds("apt-get", "install", "-qq", "--no-install-recommends", ...packages)
  );
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json") && !succeeds("npm", "ci")) {
  fail("The packages could not be installed. The lines above say why.");
}

const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => changedAt(join(folder, name))));
if (changedAt("dist/cli/main.js") < newest("src") && !succeeds("npm", "run", "--silent", "build"))
  fail("The build failed.");

const { findBrowser } = await import("../dist/crawler/browser/find.js");
const { installBrowser } = await import("../dist/crawler/browser/install.js");
try {
  findBrowser({ headed: forTests });
} catch {
  try {
    if (!aptInstalls("chromium-headless-shell", "fonts-liberation", ...(forTests ? ["chromium"] : [])))
      installBrowser();
  } catch (error) {
    fail(error.message);
  }
}

if (forTests && process.platform === "linux" && !has("Xvfb") && !aptInstalls("xvfb")) {
  fail("The tests of a visible window need Xvfb. Install it (on Debian and Ubuntu: sudo apt-get install xvfb).");
}
