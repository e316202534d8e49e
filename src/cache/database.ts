import { lstatSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { codeOf, firstLineOf, RendergapError } from "../errors.ts";
import { packageFile } from "../package-files.ts";
import { tryToRemove } from "../rename-and-remove.ts";

export type Connection = Sqlite.Database;
export type Prepare = (text: string) => Sqlite.Statement;

export interface Database {
  /** Runs `work`, and once more on an empty database if the file turns out to be damaged or unusable. */
  use<T>(work: (sql: Prepare) => T): T;
  close(): void;
}

const DAMAGED = /^SQLITE_(?:CORRUPT|NOTADB|ERROR)/;

/**
 * A SQLite file that holds only what can be derived again. So it is replaced when damaged or of another version, and
 * gives way to one in memory where it cannot be written (a read-only or full disk).
 */
export function openDisposableDatabase(file: string, version: number, schema: string): Database {
  let path = file;
  let connection: Sqlite.Database | undefined;
  const statements = new Map<string, Sqlite.Statement>();

  function connect(): Sqlite.Database {
    const db = new Sqlite(path, { timeout: 10_000 });
    connection = db;
    // Rows of a kilobyte or two leave much of a smaller page unused.
    db.pragma("page_size = 8192");
    db.pragma("journal_mode = WAL");
    db.pragma("synchronous = NORMAL");
    // In kilobytes. The system keeps the file in its own cache anyway.
    db.pragma("cache_size = -4000");
    const isCurrent = (): boolean => db.pragma("user_version", { simple: true }) === version;
    const create = db.transaction(() => {
      if (isCurrent()) return;
      const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'");
      for (const name of tables.pluck().all()) db.exec(`DROP TABLE "${String(name).replaceAll('"', '""')}"`);
      db.exec(`${schema}; PRAGMA user_version = ${version}`);
    });
    if (isCurrent()) return db;
    create.immediate();
    // The file would else stay as large as the last version made it.
    if (db.pragma("freelist_count", { simple: true })) db.exec("VACUUM");
    return db;
  }

  function sql(text: string): Sqlite.Statement {
    const statement = statements.get(text) ?? (connection ?? connect()).prepare(text);
    statements.set(text, statement);
    return statement;
  }

  function close(): void {
    statements.clear();
    connection?.close();
    connection = undefined;
  }

  function use<T>(work: (prepare: Prepare) => T, mayRebuild = true): T {
    try {
      return work(sql);
    } catch (error) {
      const damaged = error instanceof SyntaxError || DAMAGED.test(codeOf(error) ?? "");
      const unusable = codeOf(error)?.startsWith("SQLITE_") || !connection;
      if (path !== file && !connection) {
        throw notLoading(error);
      }
      if (path !== file || !(damaged || unusable)) throw error;
      close();
      if (!(damaged && mayRebuild && removeFile(file))) path = ":memory:";
      return use(work, false);
    }
  }

  return { use, close };
}

function notLoading(cause: unknown): RendergapError {
  const message = `SQLite does not load (${firstLineOf(cause)}). After a change of Node version, run this in ${packageFile(".")}: npm rebuild better-sqlite3`;
  return new RendergapError("no-sqlite", message, { cause });
}

/** In memory while it is small, and else in a temporary file that has no name. */
export function openScratchDatabase(): Connection {
  try {
    return new Sqlite("");
  } catch (error) {
    throw notLoading(error);
  }
}

/** Without a `file`, it is such a scratch database. */
export function attach(db: Connection, file: string, schema: string): void {
  db.prepare(`ATTACH ? AS ${schema}`).run(file);
}

/** Of a database, or of what is packed in it. */
export const isDamage = (error: unknown): boolean => /^(?:SQLITE_(?:CORRUPT|NOTADB)|Z_)/.test(codeOf(error) ?? "");

/** Runs each deletion for each key, and leaves no trace of the rows in the file. Failing that, the file itself goes. */
export function eraseRows(file: string, deletions: string[], keys: string[]): void {
  if (!lstatSync(file, { throwIfNoEntry: false })?.isFile()) return;
  let db: Sqlite.Database | undefined;
  try {
    db = new Sqlite(file, { timeout: 10_000 });
    for (const key of keys) for (const deletion of deletions) db.prepare(deletion).run(key);
    // Free pages still hold what was deleted, and so does the log.
    db.exec("VACUUM");
    db.pragma("wal_checkpoint(TRUNCATE)");
    db.close();
  } catch {
    db?.close();
    removeFile(file);
  }
}

function removeFile(file: string): boolean {
  return ["", "-wal", "-shm"].every((suffix) => tryToRemove(file + suffix));
}
