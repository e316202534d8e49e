// A login or a consent check is told where to send the visitor afterwards: `/login?back=%2Fcart`.

/** A URL or a path that another URL carries, with the name of its parameter. */
interface CarriedAddress {
  name: string;
  /** As it is written in the URL that carries it. */
  written: string;
  /** Decoded. */
  href: string;
}

const ADDRESS = /^(?:https?:\/\/|\/|[\w.-]+\.\w+(?::\d+)?[/?])/i;
const BASE64 = /^(?:aHR0c|L[w-z\d])[\w+/-]{2,}[=,~]*$/;
const RETURNS =
  /return|redir|continue|back|next|goto|forward|resume|dest|done|service|target|success|^(?:rd|ru|r|to)$/i;
/** These say where a visitor came from, for a partner's statistics. */
const CREDITS = /^(?:utm_.*|ref|source|src|via|aff.*|partner|campaign)$/i;
/** A share button names the page too, and never comes back to it. */
const SHARES = /^[^?#]*\/\/[^?#]*\/(?:shar(?:e|er|ing|eArticle)|intent|submit|pin\/create)\b/i;
const MOST_NESTING = 4;

function decoded(written: string): string | undefined {
  let text = written;
  try {
    for (let times = 0; times < MOST_NESTING && text.includes("%") && (times === 0 || !ADDRESS.test(text)); times++)
      text = decodeURIComponent(text);
  } catch {
    // What could be undone is judged as it is.
  }
  const plain = BASE64.test(text) ? Buffer.from(text, "base64").toString() : text;
  return ADDRESS.test(plain) && !/[\p{Cc}\ufffd]/u.test(plain) ? plain : undefined;
}

/** Those in the query, in the fragment, and as a segment of the path, where Magento has them. */
function addressesIn(href: string): CarriedAddress[] {
  const [, path = "", rest = ""] = /^(?:https?:\/\/[^/?#]*)?([^?#]*)[?#]?(.*)/is.exec(href) ?? [];
  const inPath = path.split("/").map((segment, at, all) => [all[at - 1] ?? "", segment]);
  // A fragment may be an address itself, or a route with a query of its own.
  const pairs = rest.split(/[&#]/).map((pair) => /^(?:[^?=]*\?)?([^=/]*)=(.*)/s.exec(pair)?.slice(1) ?? ["", pair]);
  const inRest = [...pairs, ["", /#(https?:.*)/is.exec(href)?.[1] ?? ""]];
  return [...inPath, ...inRest].flatMap(([name = "", written = ""]) => {
    const inner = decoded(written);
    return inner ? { name, written, href: inner } : [];
  });
}

/** Whether `href` says that it will send the visitor back: to one of `pages`, or to some other place on their hosts. */
export function namesWayBack(href: string, pages: string[], nesting = 0): boolean {
  if (SHARES.test(href)) return false;
  const own = pages.map((page) => new URL(page));
  return addressesIn(href).some(({ name, href: inner }) => {
    if (CREDITS.test(name)) return false;
    const isPath = /^\/(?!\/)/.test(inner);
    const leadsBack = own.some((page) => {
      const url = URL.parse(/^(?:https?:|\/)/i.test(inner) ? inner : `//${inner}`, page.href);
      if (url?.host !== page.host) return false;
      const isSamePath = url.pathname === page.pathname;
      return RETURNS.test(name) ? isSamePath || !isPath : isSamePath && url.search === page.search;
    });
    return leadsBack || (nesting < MOST_NESTING && namesWayBack(inner, pages, nesting + 1));
  });
}

/** Whether a cookie's value is the address of one of `pages`. */
export const remembersPage = (value: string, pages: string[]): boolean =>
  namesWayBack(`?back=${encodeURIComponent(value)}`, pages);

/** The parameter that holds an address which has that parameter again, however deep within. */
export function selfNesting(href: string): CarriedAddress | undefined {
  const holds = (inner: string, name: string, nesting: number): boolean =>
    nesting < MOST_NESTING &&
    addressesIn(inner).some((carried) => carried.name === name || holds(carried.href, name, nesting + 1));
  return addressesIn(href).find(({ name, href: inner }) => name !== "" && holds(inner, name, 0));
}
