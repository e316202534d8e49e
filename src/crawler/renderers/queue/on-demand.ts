// A program that is no worker loads nothing of Redis.
export const work: typeof import("./work.ts").work = async (queue, options) =>
  (await import("./work.ts")).work(queue, options);
