import { VERSION } from "../../version.ts";
import { localeOf, type Options } from "../options.ts";
import { botNamed } from "./bots.ts";

/** The name by which robots.txt addresses us. */
export const TOKEN = "rendergap";

/** Where no browser runs, the crawl names itself as a recent one on this system would. */
const SYSTEMS: Record<string, string> = {
  darwin: "Macintosh; Intel Mac OS X 10_15_7",
  win32: "Windows NT 10.0; Win64; x64",
};
const STAND_IN = `(${SYSTEMS[process.platform] ?? "X11; Linux x86_64"}) Chrome/156`;
const USUAL_LOCALE = "en-US";

/** What a browser says of itself. */
export interface Identity {
  userAgent: string;
  locale: string;
  /** For Accept-Language, such as `de-CH,de`. Empty for Googlebot, which sends none. */
  languages: string;
}

type Wishes = Pick<Options, "userAgent" | "mobile" | "locale" | "header">;

/** `own` is the browser's own user agent. Of a Chromium's only the system and version count, so that all look the same. */
export const identityFor = (wishes: Wishes, own = STAND_IN): Identity => ({
  userAgent: userAgentFor(wishes, own),
  ...languageFor(wishes),
});

export function languageFor(wishes: Wishes): Omit<Identity, "userAgent"> {
  const inHeader = wishes.header.map((line) => /^\s*accept-language:([^,;]*)/i.exec(line)?.[1]).findLast(Boolean);
  const given = wishes.locale ?? localeOf(inHeader ?? "");
  const locale = given ?? USUAL_LOCALE;
  return {
    locale,
    languages: !given && isGooglebot(wishes) ? "" : [...new Set([locale, locale.split("-")[0]])].join(),
  };
}

export const acceptLanguage = ({ languages }: Identity): string => languages.replace(/,.*/, "$&;q=0.9");

const isGooglebot = ({ userAgent }: Wishes): boolean => userAgent?.toLowerCase() === "googlebot";

function userAgentFor({ userAgent: given, mobile }: Wishes, own: string): string {
  const chrome = `Chrome/${/Chrome\/(\d+)/.exec(`${own} ${STAND_IN}`)?.[1]}.0.0.0`;
  const bot = botNamed(given);
  const ofBot = ((mobile && bot?.mobileUserAgent) || bot?.userAgent)?.replace("{chrome}", chrome);
  const system = mobile ? "Linux; Android 10; K" : /\((.*?)\)/.exec(own)?.[1];
  const usual = `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} ${mobile ? "Mobile " : ""}Safari/537.36`;
  return ofBot ?? given ?? `${own.includes("Firefox/") ? own : usual} ${TOKEN}/${VERSION}`;
}
