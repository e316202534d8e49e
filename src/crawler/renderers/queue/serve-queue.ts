import { once, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import { codeOf, firstLineOf, RendergapError } from "../../../errors.ts";
import type { Capture, Renderer } from "../renderer.ts";
import { packCapture, sendReply, type WorkerReply } from "./from-workers.ts";
import type { RedisAddress } from "./redis-address.ts";
import { connectRedis, refusal, reportOutages } from "./redis-connection.ts";
import { type Job, keysOf, PREFIX, QUEUE } from "./redis-keys.ts";
import { openRendererPerCrawl } from "./renderer-per-crawl.ts";
import { readRequest } from "./to-workers.ts";
import { presence } from "./worker-presence.ts";

export interface Service {
  address: RedisAddress;
  tabs: number;
  /** Milliseconds of silence after which this worker is taken for dead. */
  stallAfter: number;
  signal: AbortSignal;
  rendererFor(sessionJson: string): Renderer;
  onReady(): void;
  onCapture(url: string, capture: Capture): void;
  warn(message: string): void;
}

/** A worker that leaves has this long to finish its pages, and then as long again at most to hand them back. */
const LEAVING_TIME = 3000;
/** Faults of this machine, for which the page should go to another. */
const OWN_FAULT = /^(?:no-browser|browser-failed|browser-too-old|no-display)$/;

/** Takes jobs until `signal` ends, and then resolves. Rejects if this worker cannot go on. */
export async function serveQueue({ address, tabs, stallAfter, signal, warn, ...service }: Service): Promise<void> {
  const redis = await connectRedis(address);
  reportOutages(redis, address, warn);
  const renderers = openRendererPerCrawl(redis, service.rendererFor);
  const present = presence(redis, tabs, stallAfter);
  const [leaving, visits] = [new AbortController(), new AbortController()];
  setMaxListeners(0, visits.signal);
  const left = once(leaving.signal, "abort");
  const leave = (): void => leaving.abort();
  let fault: unknown;
  function fail(cause: unknown): void {
    if (!leaving.signal.aborted) fault = cause;
    leave();
  }

  async function render(crawl: string, job: string, renderer: Renderer, text: string): Promise<WorkerReply> {
    const request = readRequest(text);
    const onAnswer = (): void => void sendReply(redis, crawl, { job, kind: "answered" }).catch(() => {});
    const capture = await renderer.visit({ ...request, onAnswer, signal: visits.signal });
    if (!request.download) service.onCapture(request.url, capture);
    return { job, kind: "captured", packed: await packCapture(capture) };
  }

  async function take({ id: job = "", data: { crawl } }: { id?: string; data: Job }): Promise<void> {
    const text = await redis.hget(keysOf(crawl).requests, job);
    // Its crawl has ended, or has had the page from someone else.
    if (!text) return;
    const reply = await renderers
      .using(crawl, (renderer) => render(crawl, job, renderer, text))
      .catch((error: unknown): WorkerReply => {
        if (OWN_FAULT.test(codeOf(error) ?? "")) fail(error);
        else if (!visits.signal.aborted) return { job, kind: "refused", ...described(error) };
        return { job, kind: "returned" };
      });
    if (!reply) return;
    // If there is no room for the page, there may be for the reason.
    await sendReply(redis, crawl, reply).catch((error: unknown) =>
      sendReply(redis, crawl, { job, kind: "refused", ...described(refusal(address, error)) }),
    );
  }

  const worker = new Worker<Job>(QUEUE, take, {
    connection: redis,
    prefix: PREFIX,
    concurrency: tabs,
    lockDuration: stallAfter,
    // One worker checks for all, and no other may until its interval is over.
    stalledInterval: Math.min(Math.ceil(stallAfter / 4), 2500),
    // A dead worker's job only leaves the queue. The crawl sends the page again, at its host's pace.
    maxStalledCount: 0,
    runRetryDelay: 1000,
  });
  // Outages are reported above, and lost jobs are the crawl's to notice.
  worker.on("error", () => {});

  async function stayPresent(): Promise<void> {
    await present.renew();
    service.onReady();
    for (;;) {
      await sleep(Math.min(stallAfter / 4, 1000), undefined, { signal: leaving.signal });
      // A Redis that is full may have room again, and another crawl may be waiting for that.
      await present
        .renew()
        .then(renderers.prune)
        .catch((error: unknown) => warn(refusal(address, error).message));
    }
  }
  stayPresent().catch((error: unknown) => fail(refusal(address, error)));
  signal.addEventListener("abort", leave);
  if (signal.aborted) leave();
  await left;
  signal.removeEventListener("abort", leave);

  const finished = Promise.allSettled([present.leave(), worker.pause()]);
  const patience = (): Promise<unknown> => Promise.race([finished, sleep(LEAVING_TIME, undefined, { ref: false })]);
  if (redis.status === "ready") await patience();
  visits.abort();
  if (redis.status === "ready") await patience();
  await Promise.all([worker.close(true), renderers.close()]);
  redis.disconnect();
  if (fault) throw fault;
}

const described = (error: unknown): { code: string; message: string } =>
  error instanceof RendergapError
    ? { code: error.code, message: error.message }
    : { code: "worker-failed", message: `A worker could not take the job (${firstLineOf(error)}).` };
