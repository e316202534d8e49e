// The quickest way to read the links that gives a query the rows, in the order, that a plain table would.
import type { LinkOrder } from "./link-tables.ts";
import { COLUMN_NAMES, hasJoin, ORDERLESS, tieBreakers } from "./order-proof.ts";
import { isSelect, type Select, selectsIn, type Token, tokensOf } from "./selects.ts";

/** A line of what EXPLAIN says of the query on plain tables. */
export interface Instruction {
  opcode: string;
  p2: number;
  p3: number;
  p4: string | null;
}

/** Without an `order`, the links have to be copied into the plain table. */
export interface LinkPlan {
  query: string;
  order?: LinkOrder;
}

const KNOWN = new Set([...COLUMN_NAMES, "links"]);
/** A view has no row ids, lies in another schema, and could be taken for a WITH of its name. */
const NEEDS_TABLE = /\b(?:rowid|_rowid_|oid|main|indexed|links\W*\sas\s*\()|\b(?:sqlite|pragma)_/i;

const namesLinks = (tokens: Token[] = []): boolean =>
  tokens.some(({ text, inner }) => /^\W?links\W?$/i.test(text) || (!isSelect(inner) && namesLinks(inner)));

export function linkPlanOf(query: string, program: Instruction[]): LinkPlan {
  if (NEEDS_TABLE.test(query)) return { query };
  const selects = selectsIn(tokensOf(query, KNOWN));
  const aggregates = program.flatMap(({ opcode, p4 }) => (opcode === "AggStep" ? (p4?.split("(", 1) ?? []) : []));
  const isTame = aggregates.every((name) => ORDERLESS.test(name)) && !/\b(?:over|collate)\b/i.test(query);
  // What SQLite knows of the links may change the order of any join.
  const exposed = selects.filter((select) => namesLinks(select.clauses.from) || hasJoin(select));
  const additions = exposed.map((select) => tieBreakers(select, query));
  if (isTame && exposed.length > 0 && additions.every(Boolean)) {
    const at = additions.findIndex((terms) => terms?.length);
    return { query: at < 0 ? query : sortedFurther(query, exposed[at] as Select, additions[at] ?? []), order: "any" };
  }
  if (selects.some(hasJoin) || program.some(({ opcode }) => opcode === "OpenAutoindex")) return { query };
  const { select = [], group, order } = selects[0]?.clauses ?? {};
  const onlyFilters = selects.length === 1 && aggregates.length === 0 && !group && !order;
  return { query, order: isTame && onlyFilters && select[0]?.text !== "distinct" ? "sorted" : "scanned" };
}

function sortedFurther(query: string, { clauses: { group, having, order } }: Select, terms: string[]): string {
  const end = (order ?? having ?? group)?.at(-1)?.end;
  return `${query.slice(0, end)}${order ? "," : " ORDER BY"} ${terms.join(", ")} ${query.slice(end)}`;
}
