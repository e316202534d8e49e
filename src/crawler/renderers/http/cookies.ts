// Which cookies a request carries and an answer sets, as a browser decides it.
import { defaultPath, domainMatch, Cookie as Parsed, pathMatch } from "tough-cookie";
import { siteOf } from "../../../cache/hosts.ts";
import { isLoopback } from "../../../cache/url.ts";
import type { Cookie } from "../../session/cookie.ts";
import { cookieChanges, withChanges } from "../../session/cookie-changes.ts";
import type { VisitRequest } from "../renderer.ts";

const isSecure = ({ protocol, hostname }: URL): boolean => protocol === "https:" || isLoopback(hostname);
const isFresh = ({ expires }: Cookie): boolean => expires < 0 || expires * 1000 > Date.now();

/** With a character for each byte. The longest path comes first. */
export function cookieHeader(cookies: Cookie[], address: string): string {
  const url = new URL(address);
  const belongs = ({ domain, path, secure, _crHasCrossSiteAncestor }: Cookie): boolean =>
    !_crHasCrossSiteAncestor &&
    (domain.startsWith(".") ? !!domainMatch(url.hostname, domain) : domain === url.hostname) &&
    pathMatch(url.pathname, path) &&
    (!secure || isSecure(url));
  const pairs = cookies
    .filter((cookie) => isFresh(cookie) && belongs(cookie))
    .sort((a, b) => b.path.length - a.path.length)
    .map(({ name, value }) => (name ? `${name}=${value}` : value));
  return Buffer.from(pairs.join("; ")).toString("latin1");
}

/** What an answer's `Set-Cookie` lines change of the cookies that its request had. */
export function cookiesSet(
  lines: string[],
  { url: address, cookies: before = [] }: Pick<VisitRequest, "url" | "cookies">,
): Cookie[] {
  const url = new URL(address);
  const set = lines.flatMap((line): Cookie[] => {
    const parsed = Parsed.parse(line, { loose: true });
    if (!parsed || (parsed.secure && !isSecure(url))) return [];
    const { key: name, value, domain, path, secure, httpOnly, sameSite } = parsed;
    // No host may set one for another, or for all of `co.uk`.
    if (domain && !(domainMatch(url.hostname, domain) && domainMatch(domain, siteOf(url.hostname)))) return [];
    const isPartitioned = secure && parsed.extensions?.some((attribute) => /^partitioned\b/i.test(attribute));
    const end = parsed.expiryTime() ?? Infinity;
    return [
      {
        ...{ name, value, secure, httpOnly },
        domain: domain && !/^[\d.]+$/.test(domain) ? `.${domain}` : url.hostname,
        path: path ?? defaultPath(url.pathname),
        expires: end === Infinity ? -1 : Math.max(Math.floor(end / 1000), 0),
        sameSite: sameSite === "strict" ? "Strict" : sameSite === "none" && secure ? "None" : "Lax",
        ...(isPartitioned && {
          partitionKey: `${url.protocol}//${siteOf(url.hostname)}`,
          _crHasCrossSiteAncestor: false,
        }),
      },
    ];
  });
  return set.length > 0 ? cookieChanges(before, withChanges(before, set).filter(isFresh)) : [];
}
