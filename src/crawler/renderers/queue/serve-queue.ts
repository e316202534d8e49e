import { once, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, firstLineOf, RendergapError } from "../../../errors.ts";
import { saysBusy } from "../answer.ts";
import type { Capture, Renderer } from "../renderer.ts";
import { noteComplaint, unheardComplaint } from "./complaints.ts";
import { packCapture, sendReply, type WorkerReply } from "./from-workers.ts";
import type { RedisAddress } from "./redis-address.ts";
import { connectRedis } from "./redis-connection.ts";
import { type Job, keysOf } from "./redis-keys.ts";
import { isLasting, isRefusal, refusal } from "./redis-refusals.ts";
import { openRendererPerCrawl } from "./renderer-per-crawl.ts";
import { takeJobs } from "./take-jobs.ts";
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
  const redis = await connectRedis(address, warn);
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
  let isReady = false;
  /** A Redis that is full may have room again, and another crawl may be waiting for that. */
  function onRefusal(error: unknown): void {
    if (isLasting(error) || !isReady) fail(refusal(address, error));
    else if (isRefusal(error)) warn(refusal(address, error).message);
  }

  async function render(crawl: string, job: string, renderer: Renderer, text: string): Promise<WorkerReply> {
    const request = readRequest(text);
    const onAnswer = (): void => void sendReply(redis, crawl, { job, kind: "answered" }).catch(() => {});
    const capture = await renderer.visit({ ...request, onAnswer, signal: visits.signal });
    if (!request.download) service.onCapture(request.url, capture);
    return { job, kind: "captured", packed: await packCapture(capture), isComplaint: saysBusy(capture) };
  }

  /** Undefined if its crawl has ended, or has had the page from someone else. */
  async function replyTo(job: string, data: Job): Promise<WorkerReply | undefined> {
    const { crawl } = data;
    const [text, complaint] = await Promise.all([
      redis.hget(keysOf(crawl).requests, job),
      unheardComplaint(redis, data),
    ]);
    if (complaint) return { job, kind: "returned", complaint };
    return text ? renderers.using(crawl, (renderer) => render(crawl, job, renderer, text)) : undefined;
  }

  async function take(job: string, data: Job): Promise<void> {
    const reply = await replyTo(job, data).catch((error: unknown): WorkerReply => {
      if (isRefusal(error)) onRefusal(error);
      else if (OWN_FAULT.test(codeOf(error) ?? "")) fail(error);
      else if (!visits.signal.aborted) return { job, kind: "refused", ...described(error) };
      return { job, kind: "returned" };
    });
    if (!reply) return;
    await Promise.all([
      // If there is no room for the page, there may be for the reason.
      sendReply(redis, data.crawl, reply).catch((error: unknown) => {
        if (isLasting(error)) throw error;
        return sendReply(redis, data.crawl, { job, kind: "refused", ...described(refusal(address, error)) });
      }),
      reply.kind === "captured" && reply.isComplaint && noteComplaint(redis, data, job),
    ]);
  }

  const { worker, begun } = takeJobs(redis, { tabs, stallAfter, take, onRefusal });

  async function stayPresent(): Promise<void> {
    await begun;
    await present.renew();
    leaving.signal.throwIfAborted();
    isReady = true;
    service.onReady();
    for (;;) {
      await sleep(Math.min(stallAfter / 4, 1000), undefined, { signal: leaving.signal });
      await present.renew().then(renderers.prune).catch(onRefusal);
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
