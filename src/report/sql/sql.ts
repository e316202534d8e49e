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
  isPlain?: boolean;
}

type SqlAnswer = { result: SqlResult } | { code: string; message: string };

export type SqlMessage = { warning: string } | { progress: Headway } | { tookShortcut: true } | SqlAnswer;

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
  const request = { query, target, timeout, cache, app, date, config, ignore };
  const warnings = new Set<string>();
  function warn(warning: string): void {
    if (!warnings.has(warning)) onWarning?.(warning);
    warnings.add(warning);
  }
  const first = await inProcess(request, warn);
  // SQLite now and then finds a poor way through the packed links, where the plain table would have done in time.
  const { answer } = !first.answer && first.tookShortcut ? await inProcess({ ...request, isPlain: true }, warn) : first;
  if (answer && "result" in answer) return answer.result;
  const late = `The query was stopped at its limit of ${timeout} s, or of memory. Narrow it, or raise --timeout.`;
  throw new RendergapError(answer?.code ?? "sql-timeout", answer?.message ?? late);
}

/** Without an `answer` if the process was stopped at a limit. */
interface Ending {
  answer?: SqlAnswer;
  tookShortcut?: boolean;
}

async function inProcess(request: SqlRequest, warn: (warning: string) => void): Promise<Ending> {
  const child = fork(new URL("./sql-process.js", import.meta.url), {
    // Else V8 lets the heap grow to four times what is in use.
    execArgv: ["--heap-growing-percent=10"],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const ending: Ending = {};
  let progress: Headway = { doing: "Starting" };
  // While SQLite works, that process can say nothing.
  const ticker = setInterval(() => tellProgress(progress), 100);
  child.on("message", (message: SqlMessage) => {
    if ("warning" in message) warn(message.warning);
    else if ("progress" in message) progress = message.progress;
    else if ("tookShortcut" in message) ending.tookShortcut = true;
    else {
      ending.answer = message;
      child.disconnect();
    }
  });
  child.send(request);
  await once(child, "exit").finally(() => clearInterval(ticker));
  return ending;
}
