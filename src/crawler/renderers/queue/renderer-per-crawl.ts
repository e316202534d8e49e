import type { Redis } from "ioredis";
import type { Renderer } from "../renderer.ts";
import { keysOf } from "./redis-keys.ts";

/** The crawls that a worker is rendering for. Each has a browser of its own, so nothing of one reaches another. */
export interface RendererPerCrawl {
  /** Undefined, with `work` not done, if the crawl has ended. */
  using<T>(crawl: string, work: (renderer: Renderer) => Promise<T>): Promise<T | undefined>;
  /** Closes the browsers of crawls that have ended. */
  prune(): Promise<void>;
  close(): Promise<void>;
}

export function openRendererPerCrawl(redis: Redis, rendererFor: (sessionJson: string) => Renderer): RendererPerCrawl {
  const crawls = new Map<string, { renderer: Renderer; pages: number }>();
  return {
    async using(crawl, work) {
      const sessionJson = crawls.has(crawl) ? null : await redis.get(keysOf(crawl).session);
      const served = crawls.get(crawl) ?? (sessionJson ? { renderer: rendererFor(sessionJson), pages: 0 } : undefined);
      if (!served) return undefined;
      crawls.set(crawl, served);
      served.pages++;
      return work(served.renderer).finally(() => served.pages--);
    },
    async prune() {
      for (const [crawl, served] of crawls) {
        if ((await redis.exists(keysOf(crawl).session)) || served.pages > 0) continue;
        crawls.delete(crawl);
        await served.renderer.close();
      }
    },
    async close() {
      await Promise.all([...crawls.values()].map(({ renderer }) => renderer.close()));
    },
  };
}
