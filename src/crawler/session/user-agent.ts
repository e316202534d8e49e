import { VERSION } from "../../version.ts";

/** The name by which robots.txt addresses us. */
export const TOKEN = "rendergap";

const GOOGLEBOT = "compatible; Googlebot/2.1; +http://www.google.com/bot.html";

interface Disguise {
  userAgent?: string;
  mobile: boolean;
  stealth: boolean;
}

/** `own` is the browser's own user agent. */
export function userAgentFor({ userAgent, mobile, stealth }: Disguise, own: string): string {
  const chrome = `Chrome/${/Chrome\/([\d.]+)/.exec(own)?.[1]}`;
  const phone = (model: string): string =>
    `Mozilla/5.0 (Linux; ${model}) AppleWebKit/537.36 (KHTML, like Gecko) ${chrome} Mobile Safari/537.36`;

  if (userAgent?.toLowerCase() === "googlebot") {
    return mobile
      ? `${phone("Android 6.0.1; Nexus 5X Build/MMB29P")} (${GOOGLEBOT})`
      : `Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; ${GOOGLEBOT}) ${chrome} Safari/537.36`;
  }
  const browser = mobile ? phone("Android 10; K") : stealth ? own.replace("HeadlessChrome", "Chrome") : own;
  return userAgent ?? `${browser} ${TOKEN}/${VERSION}`;
}
