import type { Redis } from "ioredis";
import type { Renderer } from "../renderer.ts";
import { keysOf } from "./redis-keys.ts";

/** The crawls that a worker is rendering for. Each has a browser of its own, so nothing of one reaches another. */
export interface Clients {
  /** Undefined, with `work` not done, if the crawl has ended. */
  using<T>(crawl: string, work: (renderer: Renderer) => Promise<T>): Promise<T | undefined>;
  /** Closes the browsers of crawls that have ended. */
  prune(): Promise<void>;
  close(): Promise<void>;
}

export function openClients(redis: Redis, rendererFor: (brief: string) => Renderer): Clients {
  const clients = new Map<string, { renderer: Renderer; pages: number }>();
  return {
    async using(crawl, work) {
      const brief = clients.has(crawl) ? null : await redis.get(keysOf(crawl).brief);
      const client = clients.get(crawl) ?? (brief ? { renderer: rendererFor(brief), pages: 0 } : undefined);
      if (!client) return undefined;
      clients.set(crawl, client);
      client.pages++;
      return work(client.renderer).finally(() => client.pages--);
    },
    async prune() {
      for (const [crawl, client] of clients) {
        if ((await redis.exists(keysOf(crawl).brief)) || client.pages > 0) continue;
        clients.delete(crawl);
        await client.renderer.close();
      }
    },
    async close() {
      await Promise.all([...clients.values()].map(({ renderer }) => renderer.close()));
    },
  };
}
