// What lies in Redis. A BullMQ job only points to a request: all that a crawl or a worker writes expires when they
// stop renewing it, so nothing of a killed crawl stays behind.

/** The number goes up whenever crawls and workers of two versions could misunderstand each other. */
export const PREFIX = "rendergap-1";
export const QUEUE = "pages";

export interface Job {
  crawl: string;
}

/** A sorted set of the workers that are there, scored by when each will be taken for gone. */
export const WORKERS = `${PREFIX}:workers`;

/** Milliseconds for which a crawl's keys outlast it. */
export const LEASE = 20_000;

export const keysOf = (crawl: string): Record<"brief" | "requests" | "replies", string> => ({
  brief: `${PREFIX}:crawl:${crawl}:brief`,
  /** A hash, by the job's id. */
  requests: `${PREFIX}:crawl:${crawl}:requests`,
  /** A list. */
  replies: `${PREFIX}:crawl:${crawl}:replies`,
});
