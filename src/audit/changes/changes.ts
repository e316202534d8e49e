import type { Page } from "../../cache/page.ts";
import { placeOf } from "../../cache/place.ts";
import { differingFlags } from "../../cache/settings.ts";
import { domainOf } from "../../cache/url.ts";
import { RendergapError } from "../../errors.ts";
import { counted } from "../../wording.ts";
import type { OpenCacheOptions } from "../cache-reader/cache-reader.ts";
import { openCacheReader, withSite } from "../cache-reader/open.ts";
import { hostOf, notCached } from "../cache-reader/target.ts";
import type { Site } from "../site.ts";
import { absentFrom } from "./absent-pages.ts";
import type { Change } from "./change.ts";
import { findingChanges } from "./finding-changes.ts";
import { pageChanges } from "./page-changes.ts";

export interface ChangesOptions extends OpenCacheOptions {
  /** Default: the date before `to`. */
  from?: string;
  /** Default: `date`, or else the latest. */
  to?: string;
}

export interface Changes {
  from: string;
  to: string;
  /** The pages that both crawls have. */
  compared: number;
  changes: Change[];
  /** What could not be compared, and why. */
  gaps: string[];
}

/** What differs between two dates' crawls of a domain. */
export function changes(domain: string, options: ChangesOptions = {}): Changes {
  const host = /^https?:\/\/[^/]+\/?$/i.test(domain) ? domainOf(domain) : hostOf(domain);
  const dates = datesOf(host, options);
  return withSite(host, { ...options, date: dates.from }, (from) =>
    withSite(host, { ...options, date: dates.to }, (to) => ({ ...dates, ...changesOf(from, to) })),
  );
}

function datesOf(host: string, options: ChangesOptions): { from: string; to: string } {
  for (const date of [options.from, options.to]) placeOf({ date });
  const reader = openCacheReader(options);
  const dates = reader.dates(host);
  if (dates.length === 0) throw notCached(host, placeOf(options), reader.domains());
  const to = options.to ?? options.date ?? dates.at(-1) ?? "";
  const from = options.from ?? dates.findLast((date) => date < to);
  const missing = [to, from].find((date) => date && !dates.includes(date));
  if (from && from !== to && !missing) return { from, to };
  const why = missing
    ? `${host} has no crawl of ${missing}`
    : `It takes two dates to compare, and ${host} has no other before ${to}`;
  throw new RendergapError(
    "not-cached",
    `${why}. Its dates: ${dates.join(", ")}. Crawl it again on another day, or choose with --from and --to.`,
  );
}

function changesOf(from: Site, to: Site): Omit<Changes, "from" | "to"> {
  const answered = (site: Site): Page[] => site.pages.filter(({ error }) => !error || error.code.includes("redirect"));
  const earlier = new Map(answered(from).map((page) => [page.url, page]));
  const pairs = answered(to).flatMap((is) => [earlier.get(is.url) ?? []].flat().map((was) => ({ was, is })));
  const [come, gone] = [absentFrom(from, to), absentFrom(to, from)];
  const all: Change[] = [
    ...come.map(({ page, isSure }) => ({
      url: page.url,
      change: isSure ? "new" : "now-linked",
      before: null,
      after: page.status,
    })),
    ...gone.map(({ page, isSure }) => ({
      url: page.url,
      change: isSure ? "gone" : "unlinked",
      before: page.status,
      after: null,
    })),
    ...pairs.flatMap(({ was, is }) => pageChanges({ site: from, page: was }, { site: to, page: is })),
    ...findingChanges(from, to, new Set(come.filter(({ isSure }) => isSure).map(({ page }) => page.url))),
  ];

  const uncovered =
    new Set([...from.pages, ...to.pages].map(({ url }) => url)).size - pairs.length - come.length - gone.length;
  const flags = new Set(
    pairs.flatMap(({ was, is }) => differingFlags(from.analysis(was, "settings"), to.analysis(is, "settings"))),
  );
  const gaps = [
    uncovered > 0 &&
      `${counted(uncovered, "URL was", "URLs were")} covered by only one of the crawls, or failed, and cannot be compared.`,
    flags.size > 0 && `The crawls differ in ${[...flags].join(", ")}, which may itself cause changes.`,
  ];
  return { compared: pairs.length, changes: all, gaps: gaps.filter((gap) => gap !== false) };
}
