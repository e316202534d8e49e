// Gets the tables ready that a query reads, and no others.
import type Sqlite from "better-sqlite3";
import type { OpenCacheOptions } from "../../audit/cache-reader/cache-reader.ts";
import type { SiteIndexes } from "../../audit/cache-reader/site-indexes.ts";
import type { Connection } from "../../cache/database.ts";
import { firstLineOf, RendergapError } from "../../errors.ts";
import { tellProgress } from "../../progress.ts";
import { type Instruction, type LinkPlan, linkPlanOf } from "./link-plan.ts";
import { copyLinks, hasManyLinks, placesOf, viewLinks } from "./link-views.ts";
import { unpackTable } from "./packed-table.ts";
import { columnsFor, createEmptyTables, TABLES, type TableName } from "./schema.ts";

const OPENING =
  /^(?:\s|--.*\n|\/\*[\s\S]*?\*\/)*(select|with|values|explain\s+query|pragma\s+table_x?(?:info|list))\b/i;

export interface Running {
  /** Copies all links into the plain table, whatever the query. */
  isPlain?: boolean;
  /** For whatever runs a part of the user's query. */
  withinLimits?: <T>(work: () => T) => T;
  /** Hears that many links are read in a way that is quicker for most queries, and slower for a few. */
  onShortcut?: () => void;
}

export async function prepareQuery(
  query: string,
  indexes: SiteIndexes,
  options: OpenCacheOptions,
  { isPlain, withinLimits = (work) => work(), onShortcut }: Running = {},
): Promise<{ columns: string[]; statement: Sqlite.Statement }> {
  const db = indexes.db();
  createEmptyTables(db);
  const fault = faultOf(db, query);
  const isAboutSchema = /^[ep]/i.test(OPENING.exec(query)?.[1] ?? "");
  const program = fault || isAboutSchema ? [] : (db.prepare(`EXPLAIN ${query}`).all() as Instruction[]);
  const tables = tablesReadBy(program, db);
  if (tables.length === 0) (await import("./make-index.ts")).lookAtPages(indexes);
  if (fault) throw fault;
  const columns = db
    .prepare(query)
    .columns()
    .map(({ name }) => name);

  const plan: LinkPlan = tables.includes("links") && !isPlain ? linkPlanOf(query, program) : { query };
  for (const name of tables) {
    const index = { name, restsOn: name === "findings" && (await rulesIn(options)) };
    if (!indexes.attachKept(index)) (await import("./make-index.ts")).makeIndex(indexes, index);
  }
  tellProgress({ doing: "Reading the tables" });
  for (const name of tables.filter((other) => other !== "links")) {
    unpackTable(db, name, columnsFor(query, name));
    for (const column of TABLES[name].filter((one) => plan.groupedBy?.includes(one)))
      db.exec(`CREATE INDEX main.${name}_by_${column} ON ${name} ("${column}")`);
  }
  if (plan.mayAnalyse) db.exec("ANALYZE main");
  const [wanted, { order, only }] = [columnsFor(query, "links"), plan];
  if ((order || only) && hasManyLinks(db)) onShortcut?.();
  if (order) viewLinks(db, wanted, order);
  else if (tables.includes("links"))
    copyLinks(db, wanted, only ? withinLimits(() => placesOf(db, wanted, only)) : undefined);
  if (tables.includes("findings"))
    for (const words of db.prepare("SELECT words FROM findings.hidden").pluck().all())
      options.onWarning?.(String(words));
  db.pragma("query_only = true");
  return { columns, statement: db.prepare(plan.query).raw() };
}

const rulesIn = async (options: OpenCacheOptions): Promise<unknown> =>
  options.config || options.ignore ? (await import("../../audit/config/config-file.ts")).rulesOf(options) : [];

function tablesReadBy(program: Instruction[], db: Connection): TableName[] {
  const opened = program.filter(({ opcode, p3 }) => opcode === "OpenRead" && p3 === 0).map(({ p2 }) => p2);
  return db.prepare(`SELECT name FROM sqlite_schema WHERE rootpage IN (${opened})`).pluck().all() as TableName[];
}

function faultOf(db: Connection, query: string): RendergapError | undefined {
  try {
    // Some pragmas act as soon as they are prepared.
    const statement = OPENING.test(query) ? db.prepare(query) : undefined;
    if (statement?.readonly && statement.reader) return undefined;
  } catch (cause) {
    const known = Object.entries(TABLES).map(([name, columns]) => `${name} (${columns.join(", ")})`);
    const hint = /"check"/.test(String(cause))
      ? 'Write the column as "check", in quotes, or as check_id.'
      : `The tables: ${known.join("; ")}.`;
    return new RendergapError("bad-sql", `The query has a fault: ${firstLineOf(cause)}. ${hint}`, { cause });
  }
  return new RendergapError("bad-sql", "The tables are read-only. Give one SELECT statement.");
}
