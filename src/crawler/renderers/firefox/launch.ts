import { firstLineOf, RendergapError } from "../../../errors.ts";
import { type FoundBrowser, requireDisplay, START_TIME, whereFound } from "../browser/programs.ts";
import { type Connection, connect } from "./connection.ts";
import { findFirefox, OLDEST_FIREFOX } from "./find-firefox.ts";
import { startProcess } from "./firefox-process.ts";
import type { ProfileWishes } from "./preferences.ts";

export interface Firefox extends FoundBrowser {
  connection: Connection;
  version: string;
  userAgent: string;
  close(): Promise<void>;
}

interface LaunchOptions extends ProfileWishes {
  browser?: string;
  headed: boolean;
  insecure?: boolean;
}

export async function launchFirefox(options: LaunchOptions): Promise<Firefox> {
  const found = findFirefox(options.browser);
  if (options.headed) requireDisplay();
  const running = startProcess(found.path, options);
  const patience = setTimeout(running.close, START_TIME);
  try {
    const connection = await connect(await running.address);
    const unhandledPromptBehavior = { default: "dismiss", beforeUnload: "accept" } as const;
    const { capabilities } = await connection.send("session.new", {
      capabilities: { alwaysMatch: { acceptInsecureCerts: options.insecure, unhandledPromptBehavior } },
    });
    const { browserVersion: version, userAgent } = capabilities;
    if (Number.parseInt(version, 10) < OLDEST_FIREFOX)
      throw new RendergapError(
        "browser-too-old",
        `The Firefox at ${found.path} is version ${version}, and ${OLDEST_FIREFOX} or later is needed. Update it.`,
      );
    void connection.closed.then(running.close);
    const close = (): Promise<void> => running.close().finally(connection.close);
    return { ...found, connection, version, userAgent, close };
  } catch (cause) {
    await running.close();
    if (cause instanceof RendergapError) throw cause;
    const message = `The Firefox at ${found.path} did not start (${firstLineOf(cause)}). Name another with --browser.`;
    throw new RendergapError("browser-failed", message, { cause });
  } finally {
    clearTimeout(patience);
  }
}

/** Starts the Firefox that a crawl would use, and describes it. */
export async function tryFirefox(browser: string | undefined): Promise<string> {
  const firefox = await launchFirefox({ browser, headed: false });
  await firefox.close();
  return `${whereFound(firefox)}, version ${firefox.version}`;
}
