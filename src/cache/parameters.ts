import { readable } from "./url.ts";

/** What `--ignore-param tracking` stands for. */
const TRACKING =
  "utm_* gclid gclsrc gbraid wbraid gad_source gad_campaignid dclid srsltid _ga _gl fbclid igshid msclkid twclid ttclid yclid li_fat_id mc_cid mc_eid mkt_tok _hsenc _hsmi __hstc __hssc __hsfp hsCtaTracking mtm_* pk_campaign pk_kwd";

/** Takes the named parameters out of a URL, and leaves the rest of it exactly as it is. */
export function parameterDropper(ignored: string[]): (url: string) => string {
  if (ignored.length === 0) return (url) => url;
  const names = ignored
    .flatMap((list) => list.split(","))
    .flatMap((name) => (name.trim() === "tracking" ? TRACKING.split(" ") : name.trim()));
  const isIgnored = new RegExp(`^(?:${names.map(wildcards).join("|")})(?:=|$)`, "i");
  return (url) =>
    url.replace(/^([^?#]*)\?([^#]+)/, (_, path: string, query: string) => {
      const kept = query.split("&").filter((pair) => !isIgnored.test(readable(pair)));
      return kept.length > 0 ? `${path}?${kept.join("&")}` : path;
    });
}

/** The source of a regular expression in which `*` stands for anything, and all else for itself. */
export const wildcards = (text: string): string => text.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, ".*");
