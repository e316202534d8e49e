import type { Options } from "../options.ts";
import type { Credentials } from "./credentials.ts";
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
