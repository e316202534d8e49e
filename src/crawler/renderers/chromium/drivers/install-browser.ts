import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { RendergapError } from "../../../../errors.ts";

/** Downloads Playwright's Chromium with its headless shell, or the shell alone. Progress goes to standard error. */
export function installBrowser({ onlyShell = false } = {}): void {
  const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  const { status } = spawnSync(
    process.execPath,
    [join(playwright, "cli.js"), "install", onlyShell ? "chromium-headless-shell" : "chromium"],
    {
      stdio: [0, 2, 2],
    },
  );
  if (status === 0) return;
  throw new RendergapError(
    "no-browser",
    `${onlyShell ? "Your browser works, but the faster headless shell could not be downloaded. Try again later, or install it" : "The browser could not be downloaded. Install Chrome, Edge or Chromium"} yourself (on Debian: apt-get install chromium-headless-shell).`,
  );
}
