// Puts the table `links` together again from those of link-tables.ts.
import type { Connection } from "../../cache/database.ts";
import { codeOf } from "../../errors.ts";
import { COLUMNS } from "./link-tables.ts";
import { TABLES } from "./schema.ts";

const IN_ORDER = " ORDER BY page_id, at";
const FEW = 100_000;

/**
 * The order in which a SELECT gives the links: `any` leaves the way to SQLite, `sorted` does so and then sorts them into
 * the table's order, and `scanned` reads them one after another.
 */
export type LinkOrder = "any" | "sorted" | "scanned";

export const hasManyLinks = (db: Connection): boolean =>
  db.prepare(`SELECT 1 FROM link_rows LIMIT 1 OFFSET ${FEW}`).get() !== undefined;

/** Makes `links` a view, with null in all but the `wanted` columns. */
export function viewLinks(db: Connection, wanted: string[], order: LinkOrder): void {
  db.exec(
    `CREATE TEMP VIEW links AS SELECT ${cellsOf(wanted)} FROM ${joinsFor(wanted, order)}${order === "sorted" ? IN_ORDER : ""}`,
  );
}

/** Fills the plain table `links`, with all or with a `few` that `placesOf` has given. */
export function copyLinks(db: Connection, wanted: string[], few?: unknown[]): void {
  const insert = `INSERT INTO main.links SELECT ${cellsOf(wanted)} FROM`;
  if (!few) db.exec(`${insert} ${joinsFor(wanted, "scanned")}`);
  else {
    const chosen = "(page_id, at) IN (SELECT value ->> 0, value ->> 1 FROM json_each(?))";
    db.prepare(`${insert} ${joinsFor(wanted, "any")} WHERE ${chosen}${IN_ORDER}`).run(JSON.stringify(few));
  }
}

/** Where the links lie that a FROM and a WHERE yield, if they are few. */
export function placesOf(db: Connection, wanted: string[], clauses: string): unknown[] | undefined {
  const view = `SELECT page_id AS "link page", at AS "link place", ${cellsOf(wanted)} FROM ${joinsFor(wanted, "any")}`;
  const query = `WITH links AS (${view}) SELECT "link page", "link place" FROM ${clauses} LIMIT ${FEW}`;
  // The query itself has to be planned without these statistics, as on plain tables.
  db.exec("BEGIN; ANALYZE main");
  try {
    const places = db.prepare(query).raw().all();
    return places.length < FEW ? places : undefined;
  } catch (error) {
    // The clauses may use a name from the rest of their query.
    if (codeOf(error) === "SQLITE_ERROR") return undefined;
    throw error;
  } finally {
    if (db.inTransaction) db.exec("ROLLBACK");
  }
}

const cellsOf = (wanted: string[]): string =>
  TABLES.links.map((column) => `${wanted.includes(column) ? `"${column}"` : "NULL"} AS "${column}"`).join();

function joinsFor(wanted: string[], order: LinkOrder): string {
  const has = (table: keyof typeof COLUMNS): boolean => COLUMNS[table].some((column) => wanted.includes(column));
  // SQLite keeps to the order of a CROSS JOIN.
  const [join, pages] = order === "scanned" ? ["CROSS JOIN", "link_pages NOT INDEXED"] : ["JOIN", "link_pages"];
  return [
    has("pages") || order === "scanned" ? `${pages} ${join} link_rows ON page_id = link_pages.id` : "link_rows",
    (has("kinds") || has("targets") || has("details")) && `${join} link_kinds ON link_kinds.id = kind`,
    has("details") && `${join} link_details ON link_details.id = detail`,
    has("targets") && `${join} link_targets ON link_targets.id = target`,
  ]
    .filter(Boolean)
    .join(" ");
}
