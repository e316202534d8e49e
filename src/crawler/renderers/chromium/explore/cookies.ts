import type { Cookie } from "../../../session/cookie.ts";
import { cookieKey } from "../../../session/cookie-changes.ts";
import type { Context } from "../drivers/driver.ts";
import type { TabOperation } from "../tab-operation.ts";

/** The browser stores a response's cookies before anything can step in, so they have to be taken back. */
export interface CookieWatch {
  /** Resolves once it is known how they were. */
  noted: Promise<unknown>;
  /** A session that the server has renewed is kept, since the old one may be void. */
  takeBack(): Promise<void>;
}

const isAmong = (cookies: Cookie[], cookie: Cookie): boolean => cookies.map(cookieKey).includes(cookieKey(cookie));

export function watchCookies({ on, until }: TabOperation, context: Context): CookieWatch {
  const noted = until(context.cookies());
  /** Other tabs of a signed-in crawl go on setting theirs. */
  let names = new Set<string>();
  on("Network.responseReceivedExtraInfo", ({ headers }) => {
    for (const [header, lines] of Object.entries(headers))
      if (/^set-cookie$/i.test(header)) for (const line of lines.split("\n")) names.add(line.replace(/\s*=.*/, ""));
  });

  async function takeBack(): Promise<void> {
    if (names.size === 0) return;
    const sent = names;
    names = new Set();
    const ofThose = (cookies: Cookie[]): Cookie[] => cookies.filter(({ name }) => sent.has(name));
    const [before, now] = [ofThose(await noted), ofThose(await context.cookies())];
    await context.addCookies([
      ...before.filter((cookie) => !cookie.httpOnly || !isAmong(now, cookie)),
      ...now.flatMap((cookie) => (isAmong(before, cookie) ? [] : { ...cookie, expires: 1 })),
    ]);
  }
  return { noted, takeBack };
}
