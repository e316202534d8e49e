// Takes a query apart into its SELECTs and their clauses. SQLite has accepted it already, so no fault is looked for.

/** A word, a name with its qualifier, a literal, a sign, or all within a pair of brackets. */
export interface Token {
  /** Words are in small letters. */
  text: string;
  start: number;
  end: number;
  inner?: Token[];
}

type Clause = "select" | "from" | "where" | "group" | "having" | "window" | "order" | "limit";

export interface Select {
  /** Without their keywords. */
  clauses: Partial<Record<Clause, Token[]>>;
  /** The word before its bracket. Undefined for the outermost. */
  after: string | undefined;
  /** It is a part of a UNION, an INTERSECT or an EXCEPT. */
  isPart: boolean;
}

const NAME = /[\w$\u0080-\uffff]+|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]/.source;
const TOKEN = new RegExp(`--.*|/\\*[^]*?(?:\\*/|$)|'(?:[^']|'')*'|(?:${NAME})(?:\\.(?:${NAME}))*|[^\\s;]`, "g");
const CLAUSE = /^(?:select|from|where|group|having|window|order|limit)$/;

/** The `known` names lose their quotes. */
export function tokensOf(query: string, known: Set<string>): Token[] {
  const open: Token[] = [{ text: "", start: 0, end: 0, inner: [] }];
  for (const { 0: raw, index: start } of query.matchAll(TOKEN)) {
    if (/^(?:--|\/\*)/.test(raw)) continue;
    const small = raw.toLowerCase().replace(/["`[](\w+)["`\]]/g, (all, name) => (known.has(name) ? name : all));
    const token: Token = { text: raw.startsWith("'") ? raw : small, start, end: start + raw.length };
    if (raw === ")") {
      const group = open.pop() as Token;
      Object.assign(group, { end: token.end, text: `(${textOf(group.inner ?? [])})` });
    } else open.at(-1)?.inner?.push(token);
    if (raw === "(") open.push(Object.assign(token, { inner: [] }));
  }
  return open[0]?.inner ?? [];
}

export const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join(" ");

export function splitAt(tokens: Token[], divider = /^,$/): Token[][] {
  const pieces: Token[][] = [[]];
  for (const token of tokens) {
    if (divider.test(token.text)) pieces.push([]);
    else pieces.at(-1)?.push(token);
  }
  return tokens.length > 0 ? pieces : [];
}

export const isSelect = (tokens: Token[] = []): boolean => tokens.some(({ text }) => text === "select");

/** At every depth. */
export function selectsIn(tokens: Token[], after?: string): Select[] {
  const parts = splitAt(tokens, /^(?:union|intersect|except)$/);
  return [
    ...parts.filter(isSelect).map((part) => ({ clauses: clausesOf(part), after, isPart: parts.length > 1 })),
    ...tokens.flatMap(({ inner }, i) => (inner ? selectsIn(inner, tokens[i - 1]?.text ?? "") : [])),
  ];
}

function clausesOf(tokens: Token[]): Select["clauses"] {
  const clauses: Select["clauses"] = {};
  let current: Token[] = [];
  for (const [i, token] of tokens.entries()) {
    const before = tokens[i - 1]?.text ?? "";
    // As in IS DISTINCT FROM.
    if (CLAUSE.test(token.text) && before !== "distinct") {
      current = [];
      clauses[token.text as Clause] = current;
    } else if (!(token.text === "by" && CLAUSE.test(before))) current.push(token);
  }
  return clauses;
}
