import type PQueue from "p-queue";

/**
 * As `queue.add`, but the queue gets hold of neither `work` nor its result. It keeps finished tasks until they outnumber
 * the waiting ones, which for a crawl with workers would be two thousand whole pages.
 */
export async function queued<T>(queue: PQueue, work: () => Promise<T>, priority = 0): Promise<T> {
  const leave = await turnIn(queue, priority);
  try {
    return await work();
  } finally {
    leave();
  }
}

const turnIn = (queue: PQueue, priority: number): Promise<() => void> =>
  new Promise((begin) => void queue.add(() => new Promise<void>((leave) => begin(leave)), { priority }));
