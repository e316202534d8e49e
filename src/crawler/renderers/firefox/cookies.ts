// Firefox 153 neither reports nor pauses a request that has a cookie with a character above U+00FF. So each cookie is
// kept with a character for each byte of its UTF-8, which is also how the protocol sets one. The page, the server and
// the crawl get it back as it was.
import { headerValues } from "../../../cache/headers.ts";
import { cookieText } from "../../in-page/cookie-bytes.ts";
import type { Cookie } from "../../session/cookie.ts";
import { cookiesSet } from "../http/cookies.ts";
import type { Header, Send } from "./protocol.ts";
import { headerList, textIn, wrappedText } from "./values.ts";

export interface Cookies {
  all(): Promise<Cookie[]>;
  /** Leaves only these. Resolves with those that Firefox would not take. */
  replace(cookies: Cookie[]): Promise<Cookie[]>;
  /** Sets those anew that a server has just set with more than ASCII. */
  keepAsBytes(answer: { url: string; headers: Header[] }): Promise<void>;
}

const SAME_SITE = { strict: "Strict", lax: "Lax", none: "None", default: "Lax" } as const;

/** Those of one user context. The protocol cannot name a cookie's partition, so one of a stranger's frame is left out. */
export function cookiesOf(send: Send, userContext: string): Cookies {
  const partition = { type: "storageKey", userContext } as const;

  function set({ name, value, domain, path, expires, httpOnly, secure, sameSite }: Cookie): Promise<unknown> {
    const cookie = {
      ...{ name, value: wrappedText(value), domain, path, httpOnly, secure },
      expiry: expires < 0 ? undefined : Math.floor(expires),
      // It refuses None for a cookie that is not secure.
      sameSite: sameSite === "None" && !secure ? undefined : (sameSite.toLowerCase() as Lowercase<typeof sameSite>),
    };
    return send("storage.setCookie", { partition, cookie });
  }

  return {
    all: async () =>
      (await send("storage.getCookies", { partition })).cookies.map(
        ({ name, value, domain, path, expiry: expires = -1, httpOnly, secure, sameSite }) => ({
          ...{ name, value: cookieText(textIn(value)), domain, path, expires, httpOnly, secure },
          sameSite: SAME_SITE[sameSite],
        }),
      ),
    async keepAsBytes({ url, headers }) {
      const lines = headerValues(headerList(headers), "set-cookie").filter((line) => /[^\0-\x7f]/.test(line));
      for (const cookie of cookiesSet(lines, { url })) {
        const filter = { name: cookie.name, domain: cookie.domain, path: cookie.path };
        // One in a partition would not be replaced.
        await Promise.allSettled([send("storage.deleteCookies", { partition, filter }), set(cookie)]);
      }
    },
    async replace(cookies) {
      await send("storage.deleteCookies", { partition });
      const own = cookies.filter((cookie) => !cookie._crHasCrossSiteAncestor);
      const outcomes = await Promise.allSettled(own.map(set));
      return own.filter((_, i) => outcomes[i]?.status === "rejected");
    },
  };
}
