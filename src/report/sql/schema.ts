// The tables as a query sees them.
import type { Connection } from "../../cache/database.ts";
import { COLUMNS } from "../table-columns.ts";
import type { Cell } from "../tables.ts";

export const TABLES = { ...COLUMNS, headers: ["url", "name", "value"] };

export type TableName = keyof typeof TABLES;

const NUMERIC = /status|depth|_links$|words|noindex|line$|^(?:needs_js|js_only|unfinished|in_\w+)$/;

export const definitions = (columns: string[]): string =>
  columns.map((column) => `"${column}" ${NUMERIC.test(column) ? "INTEGER" : "TEXT"}`).join();

export const sqlValue = (cell: Cell): string | number | null => (typeof cell === "boolean" ? Number(cell) : cell);

export function createEmptyTables(db: Connection): void {
  for (const [name, columns] of Object.entries(TABLES)) db.exec(`CREATE TABLE ${name} (${definitions(columns)})`);
  // `check` is a word of SQL, and needs quotes.
  db.exec('ALTER TABLE findings ADD COLUMN check_id TEXT AS ("check")');
}

/** At least those that the query reads. */
export function columnsFor(query: string, table: TableName): string[] {
  const text = query.toLowerCase().replaceAll("check_id", "check");
  if (/\*|natural/.test(text.replace(/\(\s*\*\s*\)/g, ""))) return TABLES[table];
  return TABLES[table].filter((column) => new RegExp(`\\b${column}\\b`).test(text));
}
