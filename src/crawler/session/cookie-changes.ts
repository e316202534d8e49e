import type { Cookie } from "./cookie.ts";

const LONG_AGO = 1;

export const cookieKey = ({ name, domain, path, partitionKey, _crHasCrossSiteAncestor }: Cookie): string =>
  [name, domain, path, partitionKey, _crHasCrossSiteAncestor].join(" ");
export const isRemoved = ({ expires }: Cookie): boolean => expires === LONG_AGO;

/** The cookies that are new or differ. Those that are gone are among them, as expired. */
export function cookieChanges(before: Cookie[], after: Cookie[]): Cookie[] {
  const earlier = new Map(before.map((cookie) => [cookieKey(cookie), cookie]));
  const left = new Set(after.map(cookieKey));
  const isSame = (a: Cookie, b: Cookie | undefined): boolean => a.value === b?.value && a.expires === b.expires;
  return [
    ...before.filter((cookie) => !left.has(cookieKey(cookie))).map((cookie) => ({ ...cookie, expires: LONG_AGO })),
    ...after.filter((cookie) => !isSame(cookie, earlier.get(cookieKey(cookie)))),
  ];
}

export function withChanges(cookies: Cookie[], changes: Cookie[] = []): Cookie[] {
  const latest = new Map([...cookies, ...changes].map((cookie) => [cookieKey(cookie), cookie]));
  return [...latest.values()].filter((cookie) => !isRemoved(cookie));
}
