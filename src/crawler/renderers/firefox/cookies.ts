import type { Cookie } from "../../session/cookie.ts";
import type { Send } from "./protocol.ts";
import { textIn, wrappedText } from "./values.ts";

export interface Cookies {
  all(): Promise<Cookie[]>;
  /** Leaves only these. Resolves with those that Firefox would not take. */
  replace(cookies: Cookie[]): Promise<Cookie[]>;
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
          ...{ name, value: textIn(value), domain, path, expires, httpOnly, secure },
          sameSite: SAME_SITE[sameSite],
        }),
      ),
    async replace(cookies) {
      await send("storage.deleteCookies", { partition });
      const own = cookies.filter((cookie) => !cookie._crHasCrossSiteAncestor);
      const outcomes = await Promise.allSettled(own.map(set));
      return own.filter((_, i) => outcomes[i]?.status === "rejected");
    },
  };
}
