import { cookieText } from "../../../in-page/cookie-bytes.ts";
import type { Credentials } from "../../../session/credentials.ts";
import { acceptLanguage, type Identity } from "../../../session/user-agent.ts";
import { headersOf } from "../paused-request.ts";
import type { Sent } from "../protocol.ts";

/** The headers to change in a request that goes out. */
export type OwnHeaders = (sent: Sent) => Record<string, string>;

export function ownHeaders(identity: Identity, credentials: Credentials): OwnHeaders {
  const added = new Map<string, string[]>();
  return (sent) => {
    const { request, url } = sent.request;
    const own = credentials.headersFor(url);
    // Firefox carries a request's headers through its redirects, also to a host that must not get them.
    const carried = (added.get(request) ?? []).map((name) => [name, ""]);
    added.set(request, Object.keys(own));
    const { "Accept-Language": language, Cookie: kept = "" } = headersOf(sent);
    const cookies = cookieText(kept);
    return {
      // It names the locale alone, unless the page has set the header.
      ...(language === identity.locale && { "Accept-Language": acceptLanguage(identity) }),
      ...(cookies !== kept && { Cookie: cookies }),
      ...Object.fromEntries(carried),
      ...own,
    };
  };
}
