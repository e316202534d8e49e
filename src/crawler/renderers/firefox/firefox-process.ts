import { spawn } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { causeInLog } from "../browser/start-failure.ts";
import { type ProfileWishes, userPreferences } from "./preferences.ts";

export interface FirefoxProcess {
  /** Where it listens. Rejects, with the cause in its log, if it ends first. */
  address: Promise<string>;
  /** Kills it, since it has nothing to save, and removes its profile. */
  close(): Promise<void>;
}

const ENVIRONMENT = {
  MOZ_CRASHREPORTER_DISABLE: "1",
  // Without it, a released Firefox fetches Mozilla's lists whatever its profile says.
  MOZ_REMOTE_SETTINGS_DEVTOOLS: "1",
};
const LOG_KEPT = 4000;
const CLOSING_TIME = 1500;

/** Starts a Firefox with a fresh profile. It ends by itself if this process is killed. */
export function startProcess(path: string, wishes: ProfileWishes & { headed: boolean }): FirefoxProcess {
  const profile = mkdtempSync(join(tmpdir(), "rendergap-firefox-"));
  writeFileSync(join(profile, "user.js"), userPreferences(profile, wishes));
  const flags = [
    ...["--no-remote", "--profile", profile, "--remote-debugging-port=0"],
    ...(wishes.headed ? [] : ["--headless"]),
    // There, the program that is started only starts another.
    ...(process.platform === "win32" ? ["--wait-for-browser"] : []),
  ];
  const keeper = spawn(
    process.execPath,
    [createRequire(import.meta.url).resolve("#firefox-keeper"), profile, path, ...flags],
    {
      // Ctrl-C does not reach it.
      detached: true,
      windowsHide: true,
      stdio: ["pipe", "ignore", "pipe"],
      env: { ...process.env, ...ENVIRONMENT, NODE_OPTIONS: "" },
    },
  );
  const ended = new Promise((resolve) => keeper.on("exit", resolve).on("error", resolve));
  const endedInTime = (): Promise<unknown> => Promise.race([ended, sleep(CLOSING_TIME, undefined, { ref: false })]);
  let log = "";
  keeper.stdin.on("error", () => {});

  return {
    address: new Promise((resolve, reject) => {
      keeper.stderr.on("data", (text) => {
        log = `${log}${text}`.slice(-LOG_KEPT);
        const [, address] = /WebDriver BiDi listening on (ws:\S+)\s/.exec(log) ?? [];
        if (address) resolve(address);
      });
      keeper.on("error", reject);
      keeper.stderr.on("close", () => reject(new Error(causeInLog(log.replace(/^\*\*\* .*/gm, "")))));
    }),
    async close() {
      keeper.stdin.destroy();
      await endedInTime();
      keeper.stderr.destroy();
      keeper.unref();
    },
  };
}
