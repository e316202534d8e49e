// A level may hold a million URLs, of which only those that will soon get their turn are begun.
import { setImmediate as breathe } from "node:timers/promises";
import { groupedBy } from "../../grouping.ts";

const HOSTS_AT_ONCE = 1000;
const URLS_AT_ONCE = 32_000;
/** Cached pages need no waiting, and would keep signals and progress from getting through. */
const BREATHE_EVERY = 100;

/** Each host's URLs wait only for one another, so that a slow one holds up no other. */
export async function hostByHost<T extends { url: string }>(
  entries: T[],
  concurrency: number,
  signal: AbortSignal,
  visit: (entry: T) => Promise<void>,
): Promise<void> {
  let begun = 0;
  let breath: Promise<void> | undefined;
  const hosts = [...groupedBy(entries, ({ url }) => url.split("/", 3)[2] ?? "").values()];
  // Twice as many as there are tabs, so that a tab does not wait while its last page is saved.
  const atOnce = Math.min(2 * concurrency, Math.floor(URLS_AT_ONCE / Math.min(hosts.length, HOSTS_AT_ONCE)));
  await inParallel(hosts, HOSTS_AT_ONCE, signal, (own) =>
    inParallel(own, atOnce, signal, async (entry) => {
      if (++begun % BREATHE_EVERY === 0) breath = breathe();
      await breath;
      await visit(entry);
    }),
  );
}

async function inParallel<T>(
  items: T[],
  atOnce: number,
  signal: AbortSignal,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const rest = items.values();
  async function takeInTurn(): Promise<void> {
    for (const item of rest) {
      if (signal.aborted) return;
      await work(item);
    }
  }
  await Promise.all(Array.from({ length: Math.min(atOnce, items.length) }, takeInTurn));
}
