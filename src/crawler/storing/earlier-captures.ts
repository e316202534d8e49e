import { existsSync } from "node:fs";
import { join } from "node:path";
import { byDate } from "../../cache/dates.ts";
import { FILES, pageFolder, storedDates } from "../../cache/layout.ts";
import type { Metadata, Settings } from "../../cache/metadata.ts";
import type { DatedPlace } from "../../cache/place.ts";
import { readPageFiles, readStored } from "../../cache/read-page.ts";
import { differingFlags } from "../../cache/settings.ts";
import { domainOf } from "../../cache/url.ts";
import { rememberedByText } from "../../remembering.ts";
import { VERSION } from "../../version.ts";
import type { Options } from "../options.ts";
import type { EarlierCapture, FindEarlier } from "../renderers/carry-over/earlier-capture.ts";

/** The latest crawl may have been of a few pages only. */
const CRAWLS_SEARCHED = 10;

/** Finds each page's latest capture before `place`, or in it with `refresh`. */
export function earlierCaptures(
  place: DatedPlace,
  settings: Settings,
  { refresh, ignoreParam }: Pick<Options, "refresh" | "ignoreParam">,
): FindEarlier {
  const datesOf = rememberedByText((domain) =>
    storedDates(place, domain)
      .filter((date) => (date === place.date ? refresh : byDate(date, place.date) < 0))
      .slice(-CRAWLS_SEARCHED),
  );

  function read(url: string, date: string): EarlierCapture | string {
    const folder = pageFolder({ ...place, date }, url);
    const { metadata, source, rendered, ignoreParam: dropped = [] } = readPageFiles(folder);
    if (metadata.url !== url) return NEW;
    const flags = differingFlags(metadata.settings ?? {}, settings);
    if (`${dropped.toSorted()}` !== `${ignoreParam.toSorted()}`) flags.push("--ignore-param");
    if (flags.length > 0) return `the earlier crawl differs in ${flags.join(", ")}`;
    const ifWanted = (name: "screenshot" | "aria"): Buffer | undefined =>
      settings[name] && rendered !== undefined ? readStored(join(folder, FILES[name])) : undefined;
    const files = { rendered, screenshot: ifWanted("screenshot"), aria: ifWanted("aria")?.toString() };
    return whyUnfit(metadata) ?? { date, folder, metadata, source, files };
  }

  return (url) => {
    const date = datesOf(domainOf(url)).findLast((own) => existsSync(pageFolder({ ...place, date: own }, url)));
    try {
      return date ? read(url, date) : NEW;
    } catch {
      return "its earlier folder is damaged";
    }
  };
}

const NEW = "no earlier crawl has it";

function whyUnfit(metadata: Metadata): string | undefined {
  const { error, settled, pending, reloadBlocked, redirectKind = "http", via, finalUrl, used, interaction } = metadata;
  if (error) return "it failed last time";
  if (settled === "timeout" || pending || interaction?.cutShort) return "it was unfinished last time";
  if (redirectKind !== "http" || via || reloadBlocked) return "it redirects or reloads from within the page";
  if (interaction?.recalled) return "some of its links were found on another page";
  if (finalUrl === undefined) return undefined;
  if (used?.version !== VERSION) return "an older rendergap has stored it";
  return used.unchecked && `it uses ${used.unchecked}, which cannot be checked`;
}
