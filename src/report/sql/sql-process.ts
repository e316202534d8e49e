// The process that `sql.ts` starts for one query.
import { Worker } from "node:worker_threads";
import type Sqlite from "better-sqlite3";
import { openSiteIndexes } from "../../audit/cache-reader/site-indexes.ts";
import { codeOf, firstLineOf, RendergapError } from "../../errors.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";
import { tellProgress, watchProgress } from "../../progress.ts";
import { prepareQuery } from "./prepare-query.ts";
import type { SqlMessage, SqlRequest, SqlResult } from "./sql.ts";

const MOST_MEMORY = 3 * 1024 ** 3;
/** The query holds the main thread, so another keeps the limits. It does so even if the parent process is gone. */
const WATCHDOG = `
  const { workerData: deadline } = require("node:worker_threads");
  setInterval(() => (Date.now() > deadline || process.memoryUsage.rss() > ${MOST_MEMORY}) && process.kill(process.pid, "SIGKILL"), 50);`;

const send = (message: SqlMessage): void => void process.send?.(message);

async function answer({ query, target, timeout, isPlain, ...request }: SqlRequest): Promise<SqlResult> {
  const options = { ...request, onWarning: (warning: string) => send({ warning }) };
  const indexes = openSiteIndexes(target, options);
  function withinLimits<T>(work: () => T): T {
    tellProgress({ doing: "Running the query" });
    const watchdog = new Worker(WATCHDOG, { eval: true, workerData: Date.now() + timeout * 1000 });
    try {
      return work();
    } finally {
      void watchdog.terminate();
    }
  }
  async function run(): Promise<SqlResult> {
    const onShortcut = (): void => send({ tookShortcut: true });
    const { columns, statement } = await prepareQuery(query, indexes, options, { isPlain, withinLimits, onShortcut });
    return { columns, rows: withinLimits(() => rowsOf(statement)) };
  }
  try {
    return await run();
  } catch (error) {
    if (!indexes.recoversFrom(error)) throw error;
    return await run();
  } finally {
    indexes.close();
  }
}

function rowsOf(statement: Sqlite.Statement): SqlResult["rows"] {
  const rows: SqlResult["rows"] = [];
  let size = 0;
  for (const cells of statement.iterate() as Iterable<(string | number | Buffer | null)[]>) {
    const row = cells.map((cell) => (Buffer.isBuffer(cell) ? cell.toString("hex") : cell));
    size += row.reduce<number>((sum, cell) => sum + 32 + String(cell).length, 0);
    if (size > LIMITS.sqlResultBytes) {
      throw new RendergapError(
        "sql-too-large",
        `The result is larger than the limit of ${inMebibytes(LIMITS.sqlResultBytes)}. Add a LIMIT, or use export.`,
      );
    }
    rows.push(row);
  }
  return rows;
}

let told = { doing: "", at: 0 };
watchProgress((progress) => {
  if (progress.doing === told.doing && performance.now() < told.at + 100) return;
  told = { doing: progress.doing, at: performance.now() };
  send({ progress });
});

process.on("message", async (request: SqlRequest) => {
  try {
    send({ result: await answer(request) });
  } catch (error) {
    const isOurs = error instanceof RendergapError;
    send(
      isOurs
        ? { code: codeOf(error) ?? "", message: error.message }
        : { code: "bad-sql", message: `The query failed: ${firstLineOf(error)}.` },
    );
  }
});
