import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { domainOf } from "../../../cache/url.ts";
import { RendergapError } from "../../../errors.ts";
import type { CrawlSession } from "../../session/crawl-session.ts";
import type { Capture, Renderer, VisitRequest } from "../renderer.ts";
import { heardComplaints } from "./complaints.ts";
import { nextReplies, sendReply, unpackCapture, type WorkerReply } from "./from-workers.ts";
import { parseRedisUrl } from "./redis-address.ts";
import { BULLMQ_OPTIONS, connectRedis } from "./redis-connection.ts";
import { type Job, keysOf, LEASE, QUEUE } from "./redis-keys.ts";
import { refusal } from "./redis-refusals.ts";
import { writeRequest, writeSession } from "./to-workers.ts";
import { watchWorkers } from "./watch-workers.ts";

const SWEEP_EVERY = 500;
/** Ctrl-C must not wait for a Redis that is gone. */
const CLEANING_TIME = 500;
const EVENTS_KEPT = 100;

interface Pending {
  host: string;
  onAnswer?: () => void;
  resolve(capture: Capture | Promise<Capture>): void;
  reject(reason: unknown): void;
  /** How many `mishaps` there had been when it was sent. */
  sentAt: number;
  isQueued: boolean;
}

const lost = (how: Capture["lost"]): Capture => ({ status: null, headers: [], lost: how });

/** Lets workers render. What they do not bring back is reported as `lost`. `onWidth` hears how many pages they can take. */
export async function openRemoteRenderer(
  url: string,
  session: CrawlSession,
  onWidth: (pages: number) => void,
): Promise<Renderer> {
  const address = parseRedisUrl(url);
  const sessionJson = writeSession(session);
  const redis = await connectRedis(address, session.warn);
  const listener = redis.duplicate();
  const queue = new Queue<Job>(QUEUE, {
    ...BULLMQ_OPTIONS,
    connection: redis,
    streams: { events: { maxLen: EVENTS_KEPT } },
  });
  queue.on("error", () => {});

  const crawl = randomUUID();
  const keys = keysOf(crawl);
  const workers = watchWorkers(redis, address, session.warn, onWidth);
  const pending = new Map<string, Pending>();
  const complaints = heardComplaints();
  const ended = new AbortController();
  let jobs = 0;
  /** Goes up whenever Redis may have lost something. A page that vanishes over such a time is not to blame. */
  let mishaps = 0;
  for (const client of [redis, listener]) client.on("close", () => mishaps++);

  function end(reason: unknown): void {
    ended.abort(reason instanceof RendergapError ? reason : refusal(address, reason));
    for (const { reject } of pending.values()) reject(ended.signal.reason);
  }

  function hear(reply: WorkerReply): void {
    const page = pending.get(reply.job);
    if (!page) return;
    if (reply.kind === "answered") return void page.onAnswer?.();
    pending.delete(reply.job);
    redis.hdel(keys.requests, reply.job).catch(end);
    if (reply.kind === "captured") {
      const capture = unpackCapture(reply.packed);
      if (reply.isComplaint) void complaints.add(page.host, reply.job, capture);
      page.resolve(capture);
    } else if (reply.kind === "refused") page.reject(new RendergapError(reply.code, reply.message));
    else if (reply.kind === "returned" && reply.complaint)
      page.resolve(complaints.add(page.host, reply.complaint).then(() => lost("held")));
    else page.resolve(lost(reply.kind === "gone" && page.sentAt === mishaps ? "died" : "dropped"));
  }

  /** Renews the crawl's keys, and looks for jobs that have left the queue. */
  async function sweep(): Promise<void> {
    const queued = [...pending].flatMap(([job, { isQueued }]) => (isQueued ? job : []));
    const exists = await Promise.all(queued.map((job) => redis.exists(queue.toKey(job))));
    const [isKnown] = await Promise.all(Object.values(keys).map((key) => redis.pexpire(key, LEASE)));
    if (!isKnown && !ended.signal.aborted) {
      mishaps++;
      await redis.set(keys.session, sessionJson, "PX", LEASE);
    }
    await Promise.all(queued.map((job, i) => exists[i] || sendReply(redis, crawl, { job, kind: "gone" })));
    await workers.count();
  }

  async function repeat(work: () => Promise<unknown>): Promise<void> {
    while (!ended.signal.aborted) await work().catch(end);
  }
  void repeat(async () => (await nextReplies(listener, crawl)).forEach(hear));
  void repeat(() => sweep().then(() => sleep(SWEEP_EVERY, undefined, { signal: ended.signal })));

  async function send(job: string, page: Pending, request: VisitRequest): Promise<void> {
    const data = { crawl, host: page.host, heard: complaints.lastOf(page.host) };
    await workers.someone();
    if (!pending.has(job)) return;
    page.sentAt = mishaps;
    await Promise.all([
      redis.hset(keys.requests, job, writeRequest(request)),
      redis.pexpire(keys.requests, LEASE),
      queue.add("page", data, { jobId: job, lifo: request.isRepeat, removeOnComplete: true, removeOnFail: true }),
    ]);
    page.isQueued = true;
  }

  return {
    visit(request) {
      const { signal, onAnswer } = request;
      for (const each of [signal, ended.signal]) each.throwIfAborted();
      const job = `${crawl}-${++jobs}`;
      const abort = (): void => pending.get(job)?.reject(signal.reason);
      signal.addEventListener("abort", abort);
      return new Promise<Capture>((resolve, reject) => {
        const page = { host: domainOf(request.url), onAnswer, resolve, reject, sentAt: mishaps, isQueued: false };
        pending.set(job, page);
        send(job, page, request).catch(end);
      }).finally(() => signal.removeEventListener("abort", abort));
    },
    async close() {
      end(new RendergapError("closed", "The crawl has ended."));

      const cleaning = [redis.del(Object.values(keys)), ...[...pending.keys()].map((job) => queue.remove(job))];
      pending.clear();
      await Promise.race([Promise.allSettled(cleaning), sleep(CLEANING_TIME, undefined, { ref: false })]);
      for (const client of [redis, listener]) client.disconnect();
    },
  };
}
