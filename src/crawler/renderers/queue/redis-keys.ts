// What lies in Redis. A BullMQ job only points to a request, and a crawl's keys expire when it stops renewing them.
// Their names are shared with the crawls and workers of other releases.

/** The number goes up whenever crawls and workers of two versions could misunderstand each other. */
export const PREFIX = "rendergap-2";
export const QUEUE = "pages";

export interface Job {
  crawl: string;
  host?: string;
  /** The last of that host's complaints that the crawl had heard of. */
  heard?: string;
}

/** A sorted set of the workers, scored by when each is taken for gone. The next worker prunes a killed one's entry. */
export const WORKERS = `${PREFIX}:workers`;

/** For commands that are only tried out. */
export const UNUSED_KEY = `${PREFIX}:unused`;

/** Milliseconds for which a crawl's keys outlast it. */
export const LEASE = 20_000;

export const keysOf = (crawl: string): Record<"session" | "requests" | "replies", string> => ({
  session: `${PREFIX}:crawl:${crawl}:session`,
  /** A hash, by the job's id. It also has each host's last complaint. */
  requests: `${PREFIX}:crawl:${crawl}:requests`,
  /** A list. */
  replies: `${PREFIX}:crawl:${crawl}:replies`,
});
