// A table that is kept column by column, deflated. A query unpacks only the columns that it names.
import { deflateSync, inflateSync } from "node:zlib";
import type { Connection } from "../../cache/database.ts";
import type { Cell } from "../tables.ts";
import { sqlValue, TABLES, type TableName } from "./schema.ts";

const ROWS_PER_CHUNK = 2000;

export function packTable(db: Connection, table: TableName, rows: Iterable<Cell[]>): void {
  db.exec(`CREATE TABLE ${table}.chunks (at INTEGER, name TEXT, cells BLOB, PRIMARY KEY (name, at))`);
  const insert = db.prepare(`INSERT INTO ${table}.chunks VALUES (?, ?, ?)`);
  let [at, chunk]: [number, Cell[][]] = [0, []];
  function store(): void {
    for (const [i, name] of TABLES[table].entries())
      insert.run(at, name, deflateSync(JSON.stringify(chunk.map((row) => sqlValue(row[i] ?? null)))));
    [at, chunk] = [at + 1, []];
  }
  for (const row of rows) if (chunk.push(row) === ROWS_PER_CHUNK) store();
  store();
}

/** Fills the table of that name. Its other columns stay null. */
export function unpackTable(db: Connection, table: TableName, wanted: string[]): void {
  const columns = wanted.length > 0 ? wanted : ["url"];
  const select = db.prepare(`SELECT cells FROM ${table}.chunks WHERE name = ? ORDER BY at`).pluck();
  const packed = columns.map((name) => select.all(name) as Buffer[]);
  const names = columns.map((name) => `"${name}"`);
  const insert = db.prepare(`INSERT INTO main.${table} (${names}) VALUES (${columns.map(() => "?")})`);
  db.transaction(() => {
    for (const at of packed[0]?.keys() ?? []) {
      const chunk = packed.map((chunks): Cell[] => JSON.parse(inflateSync(chunks[at] as Buffer).toString()));
      for (const row of chunk[0]?.keys() ?? []) insert.run(chunk.map((cells) => cells[row]));
    }
  })();
}
