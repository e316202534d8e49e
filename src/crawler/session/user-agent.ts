import { VERSION } from "../../version.ts";
import { localeOf, type Options } from "../options.ts";

/** The name by which robots.txt addresses us. */
export const TOKEN = "rendergap";

const GOOGLEBOT = "compatible; Googlebot/2.1; +http://www.google.com/bot.html";
const USUAL_LOCALE = "en-US";

/** What a browser says of itself. */
export interface Identity {
  userAgent: string;
  locale: string;
  /** For Accept-Language, such as `de-CH,de`. Empty for Googlebot, which sends none. */
  languages: string;
}

type Wishes = Pick<Options, "userAgent" | "mobile" | "locale" | "header">;

/** `own` is the browser's own user agent. Only its system and version count, so that any Chromium looks the same. */
export const identityFor = (wishes: Wishes, own: string): Identity => ({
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

const isGooglebot = ({ userAgent }: Wishes): boolean => userAgent?.toLowerCase() === "googlebot";

function userAgentFor(wishes: Wishes, own: string): string {
  const { userAgent, mobile } = wishes;
  const chrome = `Chrome/${/Chrome\/(\d+)/.exec(own)?.[1]}.0.0.0`;
  const on = (system: string | undefined): string =>
    `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} ${mobile ? "Mobile " : ""}Safari/537.36`;

  if (!isGooglebot(wishes))
    return userAgent ?? `${on(mobile ? "Linux; Android 10; K" : /\((.*?)\)/.exec(own)?.[1])} ${TOKEN}/${VERSION}`;
  return mobile
    ? `${on("Linux; Android 6.0.1; Nexus 5X Build/MMB29P")} (${GOOGLEBOT})`
    : `Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; ${GOOGLEBOT}) ${chrome} Safari/537.36`;
}
