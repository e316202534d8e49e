import { header } from "../../cache/headers.ts";
import type { Capture } from "../renderers/renderer.ts";

/** Headers by which a protection service says that it answered in the site's place. */
const ANNOUNCED: Record<string, string> = {
  "cf-mitigated": "Cloudflare",
  "x-amzn-waf-action": "AWS WAF",
  "x-vercel-mitigated": "Vercel",
  "x-sucuri-block": "Sucuri",
};
/** Only what is peculiar to a wall: the same services put other scripts on ordinary pages. */
const SIGNATURES: [RegExp, vendor: string][] = [
  [
    /_cf_chl_opt|cf-browser-verification|\/orchestrate\/(?:chl_page|jsch|managed|captcha)|cf-error-details[\s\S]*have been blocked/,
    "Cloudflare",
  ],
  [/captcha-delivery\.com/, "DataDome"],
  [/id=["']?px-captcha|captcha\.px-cdn\.net/, "HUMAN"],
  [/Incapsula incident ID|<iframe[^>]+_Incapsula_Resource/, "Imperva"],
  [/<title>Access Denied<[\s\S]*Reference(?:\s|&#32;)(?:#|&#35;)/i, "Akamai"],
  [/id=["']?anubis_challenge/, "Anubis"],
];
const CHALLENGE_TITLE =
  /<title[^>]*>\s*(?:just a moment|attention required|checking your browser|pardon our interruption|are you (?:a )?(?:robot|human)|(?:please )?verify (?:that )?you are (?:a )?human|human verification|robot check|ddos-guard)[.…!?\s]*(?:\|[^<]*)?</i;
const CHALLENGE_WORDS =
  /captcha|cf-turnstile|verify(?:ing)? (?:that )?you are (?:a )?human|checking your browser|enable javascript and cookies/i;
const REFUSALS = new Set([202, 403, 405, 429, 503]);
const FEW_LINKS = 5;

/** The error for a challenge or block page. An article about such pages, or a form with a CAPTCHA, is none. */
export function botWall({ status, headers, body }: Capture): Capture["error"] {
  const announced = Object.entries(ANNOUNCED).find(([name]) => header(headers, name) !== undefined)?.[1];
  const vendor = announced ?? recognised(body?.toString("latin1", 0, 300_000) ?? "", REFUSALS.has(status ?? 0));
  if (vendor === undefined) return undefined;
  const message = `A bot wall${vendor && ` (${vendor})`} answered in the page's place. Ask the site's owner to let the crawler through, or try --stealth or a --profile.`;
  return { code: "bot-wall", message };
}

/** The vendor's name; empty if it is unknown; undefined if this is no wall. */
function recognised(html: string, refused: boolean): string | undefined {
  const isBare = html.split(/<a\s/i, FEW_LINKS + 2).length <= FEW_LINKS + 1;
  if (!refused && !isBare) return undefined;
  const vendor = SIGNATURES.find(([pattern]) => pattern.test(html))?.[1];
  const titled = CHALLENGE_TITLE.test(html);
  const worded = CHALLENGE_WORDS.test(html);
  if (refused) return vendor ?? (titled || (isBare && worded && !/type=["']?password/i.test(html)) ? "" : undefined);
  // With status 200 one sign is too little, unless the page has next to no words of its own.
  const words = html.replace(/<(script|style)[\s\S]*?<\/\1|<[^<>]*>/gi, " ").split(/\s+/, 40).length;
  if (vendor && (titled || (words < 40 && !/<a\s/i.test(html)))) return vendor;
  return titled && worded ? "" : undefined;
}
