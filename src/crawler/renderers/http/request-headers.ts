import type { Credentials } from "../../session/credentials.ts";
import { acceptLanguage, type Identity } from "../../session/user-agent.ts";
import { PAGE_TYPES } from "../answer.ts";
import { referrerFor } from "../referrer.ts";
import type { VisitRequest } from "../renderer.ts";
import { cookieHeader } from "./cookies.ts";

/** Those of a browser that opens the page, without its client hints. The user's own replace any of their name. */
export function requestHeaders(
  { url, cookies = [], referrer, userAgent, headers = {} }: VisitRequest,
  identity: Identity,
  credentials: Credentials,
): Record<string, string> {
  const usual = {
    "User-Agent": identity.userAgent,
    Accept: PAGE_TYPES,
    "Accept-Encoding": "gzip, deflate, br",
    "Accept-Language": acceptLanguage(identity),
    "Cache-Control": "no-cache",
    Referer: referrer ? referrerFor(new URL(url), new URL(referrer)) : "",
    Cookie: cookieHeader(cookies, url),
  };
  const all = [
    ...Object.entries(usual).filter(([, value]) => value),
    ...Object.entries(headers),
    ...Object.entries(credentials.headersFor(url)),
    ...Object.entries(userAgent ? { "User-Agent": userAgent } : {}),
  ];
  return Object.fromEntries(new Map(all.map((line) => [line[0].toLowerCase(), line])).values());
}
