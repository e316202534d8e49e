import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { openScratchDatabase } from "../../cache/database.ts";
import { type CacheOptions, placeOf } from "../../cache/place.ts";
import { firstLineOf } from "../../errors.ts";
import { VERSION } from "../../version.ts";
import { type BrowserName, engineOf, settingFor } from "../session/browser-choice.ts";
import { dataFolder } from "../session/profile.ts";

export interface Diagnosis {
  check: string;
  ok: boolean;
  detail: string;
}

export interface DoctorOptions extends CacheOptions {
  /** `chromium` or `firefox`, or the path of the browser to use. */
  browser?: string;
  /** Downloads a browser if none works, and the faster headless shell if that is missing. */
  install?: boolean;
}

const ONLY_FOR = {
  chromium: "Needed only for a PDF, and for the flags that Firefox lacks.",
  firefox: "Needed only for --browser firefox.",
};

/** Tries out all that a crawl needs. `browser` is the one that it would use, and the other engine has a row of its name. */
export async function doctor(options: DoctorOptions = {}): Promise<Diagnosis[]> {
  const { root } = placeOf(options);
  const tries: Record<BrowserName, (browser: string | undefined) => Promise<string>> = {
    chromium: async (browser) =>
      (await import("../renderers/chromium/try-browser.ts")).tryBrowser({ ...options, browser }),
    firefox: async (browser) => (await import("../renderers/firefox/launch.ts")).tryFirefox(browser),
  };
  const used = engineOf(options.browser);
  const other = used === "firefox" ? "chromium" : "firefox";
  const checks: Record<string, () => string | Promise<string>> = {
    rendergap: () => `${VERSION}, on Node ${process.versions.node} (${process.platform}, ${process.arch})`,
    browser: () => tries[used](options.browser),
    // That it does not work is no failure, since the crawl does without it.
    [other]: () => tries[other](settingFor(other)).catch((error) => `${ONLY_FOR[other]} ${firstLineOf(error)}`),
    index: sqliteVersion,
    cache: () => writable(root),
    profiles: dataFolder,
  };
  const diagnoses: Diagnosis[] = [];
  for (const [check, run] of Object.entries(checks)) {
    try {
      diagnoses.push({ check, ok: true, detail: await run() });
    } catch (error) {
      diagnoses.push({ check, ok: false, detail: firstLineOf(error) });
    }
  }
  return diagnoses;
}

function sqliteVersion(): string {
  const db = openScratchDatabase();
  const version = db.prepare("SELECT sqlite_version()").pluck().get();
  db.close();
  return `SQLite ${version}`;
}

function writable(root: string): string {
  let nearest = root;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  try {
    accessSync(nearest, constants.W_OK);
    if (statSync(nearest).isDirectory()) return root;
  } catch {
    // Said below.
  }
  throw new Error(`Cannot write to ${root}. Choose another folder with --cache.`);
}
