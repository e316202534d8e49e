import type { Options } from "../options.ts";
import { type Credentials, isNoSecret } from "./credentials.ts";
import type { Profile, SignedInState } from "./profile.ts";

/** What holds for all the pages of one crawl. */
export interface CrawlSession {
  /** The URLs that the user gave, one for each origin. */
  named: URL[];
  options: Options;
  credentials: Credentials;
  profile?: Profile;
  /** On a worker, the storage of a crawl that is signed in. */
  profileStorage?: SignedInState["origins"];
  warn(message: string): void;
}

export const hasOwnCookies = ({ profile, credentials }: CrawlSession): boolean =>
  profile !== undefined || credentials.cookies.length > 0;

/** Whether a page begins with the cookies of those before it: when asked for, and in a crawl that is signed in. */
export function keepsCookies(session: CrawlSession): boolean {
  const { options, credentials } = session;
  return options.keepCookies || hasOwnCookies(session) || credentials.hasLogin || !options.header.every(isNoSecret);
}
