import { fork } from "node:child_process";
import { once } from "node:events";
import type { OpenCacheOptions } from "../../audit/cache-reader/cache-reader.ts";
import { RendergapError } from "../../errors.ts";

import { type Headway, tellProgress } from "../../progress.ts";

export interface SqlOptions extends OpenCacheOptions {
  /** Seconds for the query itself. Default: 10. */
  timeout?: number;
}

export interface SqlResult {
  columns: string[];
  rows: (string | number | null)[][];
}

export interface SqlRequest extends Omit<SqlOptions, "onWarning"> {
  query: string;
  target: string | undefined;
  timeout: number;
}

type SqlAnswer = { result: SqlResult } | { code: string; message: string };

export type SqlMessage = { warning: string } | { progress: Headway } | SqlAnswer;

/**
 * Runs one read-only statement on the tables `pages`, `links`, `findings` and `headers`. It runs in another process,
 * since only ending its process stops SQLite.
 */
export async function sql(
  query: string,
  target?: string,
  { onWarning, timeout = 10, cache, app, date, config, ignore }: SqlOptions = {},
): Promise<SqlResult> {
  if (!(timeout > 0 && timeout <= 3600))
    throw new RendergapError("usage", "--timeout must be a number of seconds, up to 3600.");
  const child = fork(new URL("./sql-process.js", import.meta.url), {
    // Else V8 lets the heap grow to four times what is in use.
    execArgv: ["--heap-growing-percent=10"],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  let answer: SqlAnswer | undefined;
  let progress: Headway = { doing: "Starting" };
  // While SQLite works, that process can say nothing.
  const ticker = setInterval(() => tellProgress(progress), 100);
  child.on("message", (message: SqlMessage) => {
    if ("warning" in message) return onWarning?.(message.warning);
    if ("progress" in message) progress = message.progress;
    else {
      answer = message;
      child.disconnect();
    }
  });
  child.send({ query, target, timeout, cache, app, date, config, ignore } satisfies SqlRequest);
  await once(child, "exit").finally(() => clearInterval(ticker));
  if (answer && "result" in answer) return answer.result;
  const late = `The query was stopped at its limit of ${timeout} s, or of memory. Narrow it, or raise --timeout.`;
  throw new RendergapError(answer?.code ?? "sql-timeout", answer?.message ?? late);
}
