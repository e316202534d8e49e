// The DevTools protocol and Playwright write a cookie differently. Ours is Playwright's form, which profiles are kept in.
import { siteOf } from "../../cache/hosts.ts";

export interface Cookie {
  name: string;
  value: string;
  /** With a leading dot, subdomains get it too. */
  domain: string;
  path: string;
  /** In seconds since 1970; -1 for a session cookie. */
  expires: number;
  httpOnly: boolean;
  secure: boolean;
  sameSite: "Strict" | "Lax" | "None";
  /** For a partitioned cookie: the site in the address bar, as in `https://example.com`. */
  partitionKey?: string;
  /** It was set in a frame of another site, or below one. */
  _crHasCrossSiteAncestor?: boolean;
}

type Partition = Pick<Cookie, "partitionKey" | "_crHasCrossSiteAncestor">;

/** Browser extensions export this too, but may leave out either part. */
interface ProtocolPartition {
  topLevelSite: string;
  hasCrossSiteAncestor: boolean;
}

interface PartitionInAnyForm extends Pick<Partition, "_crHasCrossSiteAncestor"> {
  partitionKey?: string | Partial<ProtocolPartition> | null;
}

export interface CookieInAnyForm extends Omit<Cookie, keyof Partition | "sameSite">, PartitionInAnyForm {
  sameSite?: Cookie["sameSite"];
  /** It belongs to a page without an origin, and can be given to no other. */
  partitionKeyOpaque?: boolean;
}

/** Where it is not said whether another site lay between, only a cookie of another site is taken to have had one. */
export function partitionOf(cookie: PartitionInAnyForm & Pick<Cookie, "domain">): Partition {
  const { partitionKey: key, domain } = cookie;
  const { topLevelSite, hasCrossSiteAncestor = cookie._crHasCrossSiteAncestor } =
    typeof key === "string" ? { topLevelSite: key } : (key ?? {});
  const top = topLevelSite && URL.parse(topLevelSite);
  if (!top) return {};
  const isForeign = siteOf(top.hostname) !== siteOf(domain.replace(/^\./, ""));
  return { partitionKey: topLevelSite, _crHasCrossSiteAncestor: hasCrossSiteAncestor ?? isForeign };
}

export const inOwnForm = (cookies: CookieInAnyForm[]): Cookie[] =>
  cookies.flatMap(({ name, value, domain, path, expires, httpOnly, secure, sameSite = "Lax", ...more }) =>
    more.partitionKeyOpaque
      ? []
      : { name, value, domain, path, expires, httpOnly, secure, sameSite, ...partitionOf({ ...more, domain }) },
  );

export const inProtocolForm = (
  cookies: Cookie[],
): (Omit<Cookie, keyof Partition> & { partitionKey?: ProtocolPartition })[] =>
  cookies.map(({ partitionKey, _crHasCrossSiteAncestor: hasCrossSiteAncestor = true, ...cookie }) =>
    partitionKey ? { ...cookie, partitionKey: { topLevelSite: partitionKey, hasCrossSiteAncestor } } : cookie,
  );
