import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { RendergapError } from "../../../../errors.ts";

/** Downloads Playwright's Chromium into its usual folder, with progress on standard error. */
export function installBrowser(): void {
  const playwright = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  const { status } = spawnSync(process.execPath, [join(playwright, "cli.js"), "install", "chromium"], {
    stdio: [0, 2, 2],
  });
  if (status === 0) return;
  throw new RendergapError(
    "no-browser",
    "The browser could not be downloaded. Install Chrome, Edge or Chromium yourself (on Debian: apt-get install chromium-headless-shell).",
  );
}
