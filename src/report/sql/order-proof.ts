// Whether a SELECT gives the same answer in whatever order its rows are read. Where that is not plain, it is taken not to.
import { TABLES } from "./schema.ts";
import { isSelect, type Select, splitAt, type Token, textOf } from "./selects.ts";

export const COLUMN_NAMES = new Set([...Object.values(TABLES).flat(), "check_id"]);
/** The aggregates to which order means nothing. */
export const ORDERLESS = /^(?:count|min|max|sum|total|avg)$/;

const OPERATOR = /^(?:and|or|not|is|in|like|glob|between|escape|case|when|then|else|distinct|from|as)$/;
const CONSTANT = /^(?:null|isnull|notnull|true|false|end|integer|real|'.*|[\d.]+|[^\w$\u0080-\uffff"`[(])$/s;
const WORD = /^[a-z_\u0080-\uffff"`[]/;

interface Result {
  tokens: Token[];
  alias?: string;
}

export const hasJoin = ({ clauses: { from = [] } }: Select): boolean =>
  from.some(({ text, inner }) => text === "," || text === "join" || (inner && !isSelect(inner)));

/**
 * Undefined if the order may matter. Else the terms to add to its ORDER BY, so that groups come in the order that
 * they would have from a plain table.
 */
export function tieBreakers(select: Select, query: string): string[] | undefined {
  const { select: listed = [], group, order, limit, window } = select.clauses;
  const isDistinct = listed[0]?.text === "distinct";
  const results = splitAt(listed.slice(isDistinct ? 1 : 0)).map(resultOf);
  const isNested = select.after !== undefined;
  if (window || (isNested && order)) return undefined;
  const isAggregate = !!group || results.some(({ tokens }) => hasAggregate(tokens));
  if (!isAggregate && /^(?:in|exists)$/.test(select.after ?? "")) return limit ? undefined : [];
  if (select.isPart || (isAggregate && isDistinct)) return undefined;

  const keyOf = (tokens: Token[]): string => (hasJoin(select) ? textOf(tokens) : textOf(tokens.map(unqualified)));
  const sorts = splitAt(order ?? []).map((tokens) => {
    const at = tokens.findIndex(({ text }) => /^(?:asc|desc|nulls)$/.test(text));
    const term = at < 0 ? tokens : tokens.slice(0, at);
    const result = namedResult(results, term) ?? results.find((one) => keyOf(one.tokens) === keyOf(term));
    return { term, result, isDescending: tokens[at]?.text === "desc" };
  });
  // Rows that are sorted by all their columns can tie only with their like.
  if (!isAggregate) return results.every((one) => sorts.some(({ result }) => result === one)) ? [] : undefined;

  const terms = splitAt(group ?? []);
  const aliases = results.flatMap(({ alias }) => (alias && !COLUMN_NAMES.has(alias) ? alias : []));
  const keys = terms.map((term) =>
    keyOf((!COLUMN_NAMES.has(textOf(term)) && namedResult(results, term)?.tokens) || term),
  );
  const isSettled = (tokens: Token[], names: string[]): boolean =>
    keys.includes(keyOf(tokens)) ||
    tokens.every((token, i) => {
      const { text, inner } = token;
      if (!inner) return tokens[i + 1]?.inner || [...keys, ...names].includes(keyOf([token])) || isFixed(tokens, i);
      // A sum of fractions is rounded along the way.
      if (isAggregateAt(tokens, i)) return !/^[sta]/.test(tokens[i - 1]?.text ?? "") || !/\d\.|\.\d|real/.test(text);
      return tokens[i - 1]?.text === "filter" || (!isSelect(inner) && isSettled(inner, names));
    });
  const later = [select.clauses.having ?? [], ...sorts.flatMap(({ term, result }) => (result ? [] : [term]))];
  if (!results.every(({ tokens }) => isSettled(tokens, [])) || !later.every((one) => isSettled(one, aliases)))
    return undefined;
  if (isNested) return terms.length > 1 ? undefined : [];
  return terms.map((term, i) => {
    const text = query.slice(term[0]?.start, term.at(-1)?.end);
    // SQLite sorts groups in the directions of an ORDER BY of the same length. The plus keeps a column from an alias.
    const direction = sorts.length === terms.length && sorts[i]?.isDescending ? "DESC" : "ASC";
    return `${/^\d+$/.test(text) ? text : `+(${text})`} ${direction}`;
  });
}

const unqualified = (token: Token): Token => ({ ...token, text: token.text.replace(/^[a-z_]\w*\./, "") });

/** A star is fixed where it multiplies, and not where it stands for columns. */
function isFixed(tokens: Token[], i: number): boolean {
  const text = tokens[i]?.text ?? "";
  return OPERATOR.test(text) || (CONSTANT.test(text) && !(text === "*" && i === tokens.length - 1));
}

/** With several arguments, `min` and `max` are plain functions. */
const isAggregateAt = (tokens: Token[], i: number): boolean =>
  ORDERLESS.test(tokens[i - 1]?.text ?? "") && !!tokens[i]?.inner?.every(({ text }) => text !== ",");

const hasAggregate = (tokens: Token[]): boolean =>
  tokens.some(({ inner }, i) => inner && (isAggregateAt(tokens, i) || (!isSelect(inner) && hasAggregate(inner))));

function resultOf(tokens: Token[]): Result {
  const [before = "", last = ""] = [tokens.at(-2)?.text, tokens.at(-1)?.text];
  if (before === "as") return { tokens: tokens.slice(0, -2), alias: last };
  const endsValue = /^[\w"'(]/.test(before) && !OPERATOR.test(before);
  return endsValue && WORD.test(last) && !CONSTANT.test(last)
    ? { tokens: tokens.slice(0, -1), alias: last }
    : { tokens };
}

/** By its number or its alias. */
function namedResult(results: Result[], term: Token[]): Result | undefined {
  const text = textOf(term);
  if (results.some(({ tokens }) => tokens.at(-1)?.text === "*")) return undefined;
  return /^\d+$/.test(text) ? results[Number(text) - 1] : results.find(({ alias }) => alias === text);
}
