// A trap makes URLs without end. Each is known by its shape, and a catalogue (`?id=N`, `/item/N`, `?page=N`) has none.
import { selfNesting } from "./return-address.ts";

export interface Trap {
  kind: "nested return addresses" | "repeating segments" | "session ids" | "calendar" | "facets";
  /** What the trap's URLs have in common. */
  pattern: string;
}

const SESSION =
  /([?&;](?:\w*sess(?:ion)?[_-]?(?:id|key)\w*|session|sess|sid|oscsid|zenid|cftoken)=)[^&;?#/]+|(\/\(S\()\w+/gi;
const YEAR = "(?:19|[2-9]\\d)\\d\\d";
const DATE = new RegExp(
  `(?<=[/=_-])${YEAR}([-/_]|%2F)(?:0?[1-9]|1[0-2]|W\\d\\d?)(?:\\1(?:[0-2]?\\d|3[01]))?(?=$|[/?&#.T])`,
  "gi",
);
const DATE_PARAMETER = /([?&](?:[\w-]*[_-])?(?:date|day|week|month|year|monat|jahr|ym)=)[^&#]+/gi;
const CALENDAR = /\/[\w-]*(?:[ck]alend[ae]r|calendrier)/i;
const IDENTIFIES = /^(?:.*id|p|sku|item|product|article|post|title|slug|t|topic)$/i;
const PAGES = /^(?:page|paged|pg|start|offset)$/i;

/** Counts each URL that it is shown, and names the trap once more than `limit` have had its pattern. */
export function trapGuard(limit: number): (url: string) => Trap | undefined {
  const counts = new Map<string, number>();
  const seenFacets = new Set<string>();
  const admittedListings = new Set<string>();

  /** A URL that only recombines two or more filters that its page has had before. */
  function facets(url: URL): Trap | undefined {
    const pairs = [...url.searchParams].filter(([name]) => !PAGES.test(name));
    const identity = pairs.filter(([name]) => IDENTIFIES.test(name)).map((pair) => `${pair.join("=")}&`);
    const pattern = `${url.origin}${url.pathname}?${identity.sort().join("")}*`;
    const filters = pairs
      .filter(([name]) => !IDENTIFIES.test(name))
      .flatMap(([name, values]) => values.split(/[,|]/).map((value) => `${pattern} ${name}=${value}`));
    const isNew = filters.some((filter) => !seenFacets.has(filter));
    for (const filter of filters) seenFacets.add(filter);
    // The pages of one listing are a catalogue, however it is filtered.
    const listing = `${pattern} ${pairs.join("&")}`;
    const isLaterPage = pairs.length < url.searchParams.size && admittedListings.has(listing);
    if (filters.length < 2 || isLaterPage) return undefined;
    if (isNew || (counts.get(pattern) ?? 0) < limit) admittedListings.add(listing);
    return isNew ? undefined : { kind: "facets", pattern };
  }

  return (href) => {
    const url = new URL(href);
    const trap = nested(url) ?? repeating(url) ?? sessions(href) ?? calendar(url) ?? facets(url);
    if (!trap) return undefined;
    const count = (counts.get(trap.pattern) ?? 0) + 1;
    counts.set(trap.pattern, count);
    return count > limit ? trap : undefined;
  };
}

function nested({ origin, pathname, href }: URL): Trap | undefined {
  const { name, written } = selfNesting(href) ?? {};
  if (!written) return undefined;
  const pattern = pathname.includes(written) ? `${pathname.split(written, 1)[0]}*` : `${pathname}?${name}=*`;
  return { kind: "nested return addresses", pattern: origin + pattern };
}

function repeating({ origin, pathname, search }: URL): Trap | undefined {
  const seen = new Map<string, number>();
  for (const segment of [...pathname.split("/"), ...search.split(/[?&]/)].filter(Boolean)) {
    const count = (seen.get(segment) ?? 0) + 1;
    seen.set(segment, count);
    // Numbers and single letters repeat by chance, as in /1/1/1.
    if (count >= (/^(?:\d+|.)$/.test(segment) ? 5 : 3))
      return { kind: "repeating segments", pattern: `${origin}/*/${segment}/*/${segment}/*` };
  }
  return undefined;
}

function sessions(url: string): Trap | undefined {
  const pattern = url.replace(SESSION, "$1$2*");
  return pattern === url ? undefined : { kind: "session ids", pattern };
}

function calendar({ origin, href, pathname }: URL): Trap | undefined {
  const rest = href.slice(origin.length);
  let pattern = rest.replace(DATE, "*").replace(DATE_PARAMETER, "$1*");
  if (CALENDAR.test(pathname) && !/event/i.test(rest.split(CALENDAR).at(-1) ?? ""))
    pattern = pattern.replace(/(?<!id=)(?<=[/=])-?\d+(?=$|[/?&#])/gi, "*");
  return pattern === rest ? undefined : { kind: "calendar", pattern: origin + pattern };
}
