// A site has millions of links, and few that differ in more than their page. So a row is kept as three numbers: its
// page, its place there, and its kind. A kind is a text with a target and details, which are each kept once too.
import type { Connection } from "../../cache/database.ts";
import { tellProgress } from "../../progress.ts";
import type { Cell } from "../tables.ts";
import { definitions, sqlValue, TABLES } from "./schema.ts";

const OWN = { pages: ["page"], kinds: ["text"], targets: ["url", "target_status"] };
export const COLUMNS = {
  ...OWN,
  details: TABLES.links.filter((column) => !Object.values(OWN).flat().includes(column)),
};

/** To bound the memory. What is forgotten is only kept a second time. */
const MOST_REMEMBERED = 300_000;
/** A table this many times shorter than the links has an index on every column, at little cost. */
const SHORT = 20;

export function fillLinkTables(db: Connection, rows: Iterable<Cell[]>): void {
  db.exec(`
    CREATE TABLE links.link_pages (id INTEGER PRIMARY KEY, ${definitions(COLUMNS.pages)});
    CREATE TABLE links.link_targets (id INTEGER PRIMARY KEY, ${definitions(COLUMNS.targets)});
    CREATE TABLE links.link_details (id INTEGER PRIMARY KEY, ${definitions(COLUMNS.details)});
    CREATE TABLE links.link_kinds (id INTEGER PRIMARY KEY, ${definitions(COLUMNS.kinds)}, target INTEGER, detail INTEGER);
    CREATE TABLE links.link_rows (page_id INTEGER, at INTEGER, kind INTEGER, PRIMARY KEY (page_id, at)) WITHOUT ROWID`);
  const [pageOf, targetOf, detailOf] = [numbering(db, "pages"), numbering(db, "targets"), numbering(db, "details")];
  const kindOf = numbering(db, "kinds", 2);
  const [url, text] = [TABLES.links.indexOf("url"), TABLES.links.indexOf("text")];
  const details = COLUMNS.details.map((column) => TABLES.links.indexOf(column));
  const insert = db.prepare("INSERT INTO links.link_rows SELECT ?, key, value FROM json_each(?)");

  let [page, detail, count, kinds, before]: [number, number, number, number[], Cell[]] = [0, 0, 0, [], []];
  for (const row of rows) {
    if (row[0] !== before[0]) {
      insert.run(page, JSON.stringify(kinds));
      [page, kinds] = [pageOf(row[0], row), []];
    }
    if (details.some((i) => row[i] !== before[i])) detail = detailOf(JSON.stringify(details.map((i) => row[i])), row);
    const target = targetOf(row[url], row);
    kinds.push(kindOf(`${target} ${detail} ${row[text]}`, row, target, detail));
    before = row;
    count++;
  }
  insert.run(page, JSON.stringify(kinds));
  addIndexes(db, count);
}

type Numbering = (key: Cell | undefined, row: Cell[], ...more: number[]) => number;

/** Its function gives the id of what `key` stands for, and adds that to the table if it is new. */
function numbering(db: Connection, table: keyof typeof COLUMNS, moreColumns = 0): Numbering {
  const places = COLUMNS[table].map((column) => TABLES.links.indexOf(column));
  const insert = db.prepare(
    `INSERT INTO links.link_${table} VALUES (NULL${", ?".repeat(places.length + moreColumns)})`,
  );
  const known = new Map<Cell | undefined, number>();
  return (key, row, ...more) => {
    let id = known.get(key);
    if (id !== undefined) return id;
    if (known.size === MOST_REMEMBERED) known.clear();
    id = Number(insert.run(...places.map((i) => sqlValue(row[i] ?? null)), ...more).lastInsertRowid);
    known.set(key, id);
    return id;
  };
}

function addIndexes(db: Connection, links: number): void {
  tellProgress({ doing: "Sorting links" });
  const needed = ["pages page", "targets url", "kinds target", "kinds detail"];
  const cheap = Object.entries(COLUMNS).flatMap(([table, columns]) => {
    const length = Number(db.prepare(`SELECT count(*) FROM links.link_${table}`).pluck().get());
    return length * SHORT < links ? columns.map((column) => `${table} ${column}`) : [];
  });
  for (const [table, column] of [...new Set([...needed, ...cheap])].map((pair) => pair.split(" ")))
    db.exec(`CREATE INDEX links.${table}_by_${column} ON link_${table} ("${column}")`);
  // Could a row be found by its kind and page, SQLite might try every pair of the two.
  db.exec("CREATE INDEX links.rows_by_kind ON link_rows (kind, at, page_id); ANALYZE links");
}
