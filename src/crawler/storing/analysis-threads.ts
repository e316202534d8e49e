import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import PQueue from "p-queue";
import type { Tinypool } from "tinypool";
import type { Options } from "../options.ts";
import { queued } from "../policy/queued.ts";
import { type AnalysedCapture, analyseCapture, type CapturedFiles } from "./analyse-capture.ts";

/** Parses captures, away from the thread that feeds the tabs. */
export interface AnalysisThreads {
  analyse(files: CapturedFiles): Promise<AnalysedCapture>;
  /** Resolves when few captures are waiting. */
  hasRoom(): Promise<void>;
  close(): Promise<void>;
}

const WAITING_PER_THREAD = 4;
const MOST_THREADS = 8;
/** A page of this size would hold up the tabs for so long that it gets a thread on any machine. */
const LARGE = 4 * 1024 * 1024;

/** Parsing is an eighth of a page's cost. Where the browser keeps two cores busy, a thread would only add to that. */
export function threadsFor({ queue }: Pick<Options, "queue">): number {
  const cores = availableParallelism();
  return Math.min(queue ? cores : cores > 2 ? Math.ceil(cores / 8) : 0, MOST_THREADS);
}

export function openAnalysisThreads(threads: number): AnalysisThreads {
  const maxThreads = Math.max(threads, 1);
  // Twice as many as there are threads, so that none waits for this one to hand it the next.
  const turns = new PQueue({ concurrency: 2 * maxThreads });
  let pool: Promise<Tinypool> | undefined;

  async function inThread(files: CapturedFiles): Promise<AnalysedCapture> {
    pool ??= import("tinypool").then(
      ({ Tinypool }) =>
        new Tinypool({
          filename: createRequire(import.meta.url).resolve("#analyse-capture"),
          name: "analyseCapture",
          minThreads: 1,
          maxThreads,
          concurrentTasksPerWorker: 2,
          idleTimeout: 60_000,
          execArgv: [],
        }),
    );
    return (await pool).run(files);
  }

  return {
    async analyse(files) {
      const size = (files.source?.length ?? 0) + (files.rendered?.length ?? 0);
      return threads > 0 || size > LARGE ? queued(turns, () => inThread(files)) : analyseCapture(files);
    },
    async hasRoom() {
      while (turns.size >= WAITING_PER_THREAD * maxThreads) await turns.onSizeLessThan(WAITING_PER_THREAD * maxThreads);
    },
    close: async () => (await pool)?.destroy(),
  };
}
