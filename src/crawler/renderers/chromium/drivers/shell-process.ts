import { spawn } from "node:child_process";
import { statfsSync } from "node:fs";
import type { Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { flagsFor, type LaunchOptions } from "./launch.ts";
import { type Connection, connect } from "./pipe.ts";

export interface ShellProcess extends Connection {
  /** The end of its log, which is whole once `close` has resolved. */
  lastWords(): string;
  close(): Promise<void>;
}

/** With these, a tab behaves as one in front does on a desktop with a mouse. */
const SHELL_FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--no-startup-window",
  "--disable-field-trial-config",
  "--disable-background-timer-throttling",
  "--disable-renderer-backgrounding",
  "--disable-hang-monitor",
  "--disable-ipc-flooding-protection",
  "--disable-breakpad",
  "--password-store=basic",
  "--use-mock-keychain",
  "--enable-unsafe-swiftshader",
  "--force-color-profile=srgb",
  "--hide-scrollbars",
  "--mute-audio",
  "--blink-settings=primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4",
];
const SHARED_MEMORY_NEEDED = 2 ** 30;
const LOG_KEPT = 4000;
const CLOSING_TIME = 700;

/** Starts a headless shell, which keeps nothing on disk, and ends by itself if this process is killed. */
export function startShell(path: string, options: LaunchOptions, sandbox: boolean): ShellProcess {
  const flags = [
    ...SHELL_FLAGS,
    ...flagsFor(options),
    ...proxyFlags(options),
    ...(sandbox ? [] : ["--no-sandbox"]),
    ...(lacksSharedMemory() ? ["--disable-dev-shm-usage"] : []),
  ];
  // In a group of its own, which Ctrl-C does not reach and which can be ended as one.
  const detached = process.platform !== "win32";
  const child = spawn(path, flags, {
    detached,
    windowsHide: true,
    stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"],
  });
  let log = "";
  const note = (text: unknown): void => {
    log = `${log}${text}`.slice(-LOG_KEPT);
  };
  child.stderr?.on("data", note);
  child.on("error", note);

  function kill(): void {
    try {
      if (child.pid) process.kill(detached ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // None of its processes is left.
    }
  }
  process.on("exit", kill);
  child.on("exit", kill);
  for (const ending of ["exit", "error"]) child.on(ending, () => process.off("exit", kill));
  const closed = new Promise((resolve) => child.on("close", resolve).on("error", resolve));

  const connection = connect(child.stdio[3] as Writable, child.stdio[4] as Readable);
  const closedInTime = (): Promise<unknown> => Promise.race([closed, sleep(CLOSING_TIME, undefined, { ref: false })]);

  return {
    ...connection,
    lastWords: () => log,
    async close() {
      // Asked first, since only then does it clear away its own processes.
      connection.browser.send("Browser.close").catch(() => {});
      await closedInTime();
      if (child.exitCode === null && child.signalCode === null) kill();
      await closedInTime();
      // A helper that has left the group may hold them open.
      for (const pipe of child.stdio) pipe?.destroy();
    },
  };
}

/** The proxy's password is not given here: `interception.ts` answers its challenge. */
function proxyFlags({ proxy }: LaunchOptions): string[] {
  if (!proxy) return [];
  const { protocol, hostname } = new URL(proxy.server);
  // No name may be looked up from here.
  const noLookUps = protocol === "socks5:" ? [`--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${hostname}`] : [];
  return [`--proxy-server=${proxy.server}`, "--proxy-bypass-list=<-loopback>", ...noLookUps];
}

/** As in a container, where tabs would crash for the lack of it. */
function lacksSharedMemory(): boolean {
  try {
    const { bavail, bsize } = statfsSync("/dev/shm");
    return bavail * bsize < SHARED_MEMORY_NEEDED;
  } catch {
    return true;
  }
}
