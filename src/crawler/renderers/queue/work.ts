import { z } from "zod";
import { checked, MOST_TABS, USUAL_TABS, whole } from "../../options.ts";
import { refuseFirefox } from "../../session/browser-choice.ts";
import { openChromiumRenderer } from "../chromium/chromium-renderer.ts";
import { tryBrowser } from "../chromium/try-browser.ts";
import { parseRedisUrl } from "./redis-address.ts";
import { serveQueue } from "./serve-queue.ts";
import { readSession } from "./to-workers.ts";

export interface WorkOptions {
  /** Pages at a time. Default: one for each core, from 4 to 8. */
  concurrency?: number;
  /** Seconds of silence after which this worker's pages go to another. Default: 10. */
  stallAfter?: number;
  /** The path of the Chromium, Chrome or Edge to use. */
  browser?: string;
  headed?: boolean;
  /** Ends the work, once the pages in hand are finished or handed back. */
  signal?: AbortSignal;
  /** Called when crawls can see this worker. */
  onReady?: () => void;
  onPage?: (page: WorkedPage) => void;
  onWarning?: (message: string) => void;
}

export interface WorkedPage {
  url: string;
  /** Null if no response arrived. */
  status: number | null;
  error?: { code: string; message: string };
}

const schema = z.strictObject({
  concurrency: whole(1, MOST_TABS).default(USUAL_TABS),
  stallAfter: whole(1, 3600).default(10),
  browser: z.string().optional(),
  headed: z.boolean().default(false),
});

/** Renders for the crawls that use the Redis at `queue`, until `signal` ends. It keeps nothing. */
export async function work(queue: string, options: WorkOptions = {}): Promise<void> {
  const { signal = new AbortController().signal, onReady, onPage, onWarning, ...given } = options;
  const { concurrency, stallAfter, ...own } = checked(schema, given);
  const address = parseRedisUrl(queue);
  refuseFirefox(
    "A worker",
    "a crawl cannot choose among its workers, and must not get pages of two engines",
    own.browser,
  );
  // A worker without a browser must not take pages.
  await tryBrowser(own);
  let last: string | undefined;
  function warn(message: string): void {
    if (message !== last) onWarning?.(message);
    last = message;
  }
  await serveQueue({
    address,
    signal,
    warn,
    tabs: concurrency,
    stallAfter: stallAfter * 1000,
    rendererFor: (sessionJson) => openChromiumRenderer(readSession(sessionJson, own, warn)),
    onReady: () => onReady?.(),
    onCapture: (url, { status, error }) => onPage?.({ url, status, ...(error && { error }) }),
  });
}
