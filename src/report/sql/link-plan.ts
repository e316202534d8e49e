// The quickest way to read the links that gives a query the rows, in the order, that a plain table would.
import type { LinkOrder } from "./link-views.ts";
import { COLUMN_NAMES, hasJoin, ORDERLESS, tieBreakers } from "./order-proof.ts";
import { isSelect, type Select, selectsIn, type Token, tokensOf } from "./selects.ts";

/** A line of what EXPLAIN says of the query on plain tables. */
export interface Instruction {
  opcode: string;
  p2: number;
  p3: number;
  p4: string | null;
}

export interface LinkPlan {
  query: string;
  /** Without one, the links have to be copied into the plain table. */
  order?: LinkOrder;
  /** The query's FROM and WHERE, if no link matters to it that they do not yield. */
  only?: string;
  /** Knowing how long the other tables are cannot change its answer. */
  mayAnalyse?: boolean;
  /** The words of its GROUP BY, if an index on any table's column of that name cannot change its answer. */
  groupedBy?: string[];
}

const KNOWN = new Set([...COLUMN_NAMES, "links"]);
/** A view has no row ids, lies in another schema, and could be taken for a WITH of its name. */
const NEEDS_TABLE = /\b(?:rowid|_rowid_|oid|main|indexed|links\W*\sas\s*\()|\b(?:sqlite|pragma)_/i;

const namesLinks = (tokens: Token[] = []): boolean =>
  tokens.some(({ text, inner }) => /^\W?links\W?$/i.test(text) || (!isSelect(inner) && namesLinks(inner)));

/** On the optional side of an outer join, SQLite would copy a view itself. And each link left out would add a row. */
function hasOptionalLinks({ clauses: { from = [] } }: Select): boolean {
  const left = from.findIndex(({ text }) => text === "left");
  return (left >= 0 && namesLinks(from.slice(left))) || from.some(({ text }) => /^(?:right|full)$/.test(text));
}

export function linkPlanOf(query: string, program: Instruction[]): LinkPlan {
  const selects = selectsIn(tokensOf(query, KNOWN));
  if (NEEDS_TABLE.test(query) || selects.some(hasOptionalLinks)) return { query };
  const aggregates = program.flatMap(({ opcode, p4 }) => (opcode === "AggStep" ? (p4?.split("(", 1) ?? []) : []));
  const isTame = aggregates.every((name) => ORDERLESS.test(name)) && !/\b(?:over|collate)\b/i.test(query);
  // What SQLite knows of the links may change the order of any join.
  const exposed = selects.filter((select) => namesLinks(select.clauses.from) || hasJoin(select));
  const additions = exposed.map((select) => tieBreakers(select, query));
  if (isTame && exposed.length > 0 && additions.every(Boolean)) {
    const at = additions.findIndex((terms) => terms?.length);
    const [first] = selects.length === 1 ? selects : [];
    return {
      query: at < 0 ? query : sortedFurther(query, exposed[at] as Select, additions[at] ?? []),
      order: "any",
      mayAnalyse: selects.every((select) => select.after === undefined || exposed.includes(select)),
      groupedBy: first?.clauses.group?.map(({ text }) => text.replace(/^.*\./, "")),
    };
  }
  const lookUps = program.filter(({ opcode }) => opcode === "OpenAutoindex").length;
  if (selects.some(hasJoin) || lookUps > 0) return { query, only: filterOf(query, selects, lookUps) };
  const { select = [], group, order } = selects[0]?.clauses ?? {};
  const onlyFilters = selects.length === 1 && aggregates.length === 0 && !group && !order;
  return { query, order: isTame && onlyFilters && select[0]?.text !== "distinct" ? "sorted" : "scanned" };
}

/** Only where each further table is looked up by a value, since other joins may take for ever without their LIMIT. */
function filterOf(query: string, selects: Select[], lookUps: number): string | undefined {
  const { from = [], where = from } = selects[0]?.clauses ?? {};
  const count = (words: RegExp): number => from.filter(({ text }) => words.test(text)).length;
  const isPlain = selects.length === 1 && count(/^links$/) === 1 && lookUps === count(/^(?:join|,)$/);
  return isPlain && !/random|\bwith\b/i.test(query) ? query.slice(from[0]?.start, where.at(-1)?.end) : undefined;
}

function sortedFurther(query: string, { clauses: { group, having, order } }: Select, terms: string[]): string {
  const end = (order ?? having ?? group)?.at(-1)?.end;
  return `${query.slice(0, end)}${order ? "," : " ORDER BY"} ${terms.join(", ")} ${query.slice(end)}`;
}
