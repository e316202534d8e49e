// Installs whatever is missing, before `npm start` and `npm test`: packages, SQLite for this Node, the build, a browser.
// With --tests, also what the tests of a visible window, of Firefox and of the queue need.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { aptInstalls, changedAt, fail, has, need, needRedis, needSqlite, succeeds } from "./install.mjs";

const forTests = process.argv.includes("--tests");

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json") && !succeeds("npm", "ci")) {
  fail("The packages could not be installed. The lines above say why.");
}
needSqlite();

const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => changedAt(join(folder, name))));
if (changedAt("dist/index.js") < Math.max(newest("cli"), newest("src")) && !succeeds("npm", "run", "--silent", "build"))
  fail("The build failed.");

const { findBrowser } = await import("../dist/src/crawler/renderers/chromium/drivers/find-browser.js");
const { installBrowser } = await import("../dist/src/crawler/renderers/chromium/drivers/install-browser.js");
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

/** One that is too old counts as none, since Debian may have a newer one. */
async function hasFirefox() {
  const { findFirefox, OLDEST_FIREFOX } = await import("../dist/src/crawler/renderers/firefox/find-firefox.js");
  try {
    const said = execFileSync(findFirefox("firefox").path, ["--version"], { encoding: "utf8", stdio: "pipe" });
    // On Windows it may say nothing.
    return !(Number(/\d+/.exec(said)?.[0]) < OLDEST_FIREFOX);
  } catch {
    return false;
  }
}

if (forTests) {
  need(process.platform !== "linux" || has("Xvfb"), "xvfb", "The tests of a visible window need Xvfb. Install it");
  need(
    await hasFirefox(),
    "firefox-esr",
    "The tests need Firefox. Install it, on a Mac with: brew install --cask firefox",
  );
  // Redis is not made for Windows, where the tests of the queue are left out.
  if (process.platform !== "win32") needRedis();
}
