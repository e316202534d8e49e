import { isDestination, type Page } from "../../cache/page.ts";
import { differingFlags } from "../../cache/settings.ts";
import { some } from "../../diff/checks/phrases.ts";
import { trackedFlatMap } from "../../progress.ts";
import { counted } from "../../wording.ts";
import { auditOf } from "../audit.ts";
import { finalFields, passing, type Site } from "../site.ts";
import { absentFrom } from "./absent-pages.ts";
import type { Change } from "./change.ts";
import { findingChanges } from "./finding-changes.ts";
import { indexableChange } from "./indexable-change.ts";
import { pageChanges } from "./page-changes.ts";
import { type Paired, pairingOf } from "./pairing.ts";
import { robotsChanges } from "./robots-changes.ts";
import { twoEngines } from "./two-engines.ts";

export interface Changes {
  /** Of `changes`, the two dates. Of `compare`, the crawls as `[APP/]DOMAIN/DATE`. */
  from: string;
  to: string;
  /** The pages that both crawls have. */
  compared: number;
  changes: Change[];
  /** What could not be compared, and why. */
  gaps: string[];
}

export function changesOf(from: Site, to: Site): Omit<Changes, "from" | "to"> {
  const pairing = pairingOf(from, to);
  const answered = (site: Site): Page[] => site.pages.filter(({ error }) => !error || error.code.includes("redirect"));
  const earlier = new Map(answered(from).map((page) => [page.url, page]));
  const pairs = answered(to).flatMap((is) =>
    [earlier.get(pairing.from.own(is.url)) ?? []].flat().map((was) => ({ was, is })),
  );
  const [come, gone] = [absentFrom(pairing.from, pairing.to, pairing), absentFrom(pairing.to, pairing.from, pairing)];
  const engines = twoEngines(from, to);
  // First, since two audits take the most memory.
  const ofFindings = findingChanges(
    pairing,
    new Set(come.filter(({ isSure }) => isSure).map(({ page }) => page.url)),
    !!engines,
  );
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
    ...trackedFlatMap("Comparing indexing", pairs, ({ was, is }) => indexableChange(was, is, pairing) ?? []),
    ...trackedFlatMap("Comparing pages", pairs, ({ was, is }) => pageChanges(was, is, pairing)),
    ...robotsChanges(pairing),
    ...ofFindings,
  ];

  const uncovered =
    new Set([...from.pages, ...to.pages].map(({ url }) => pairing.to.own(url))).size -
    pairs.length -
    come.length -
    gone.length;
  const flags = new Set(
    pairs.flatMap(({ was, is }) => differingFlags(from.analysis(was, "settings"), to.analysis(is, "settings"))),
  );
  if (engines) flags.delete("--browser");
  const unrendered = pairs.filter(({ was, is }) => isDestination(is) && (was.unrendered || is.unrendered)).length;
  const failing = to.pages.filter(
    ({ url, error }) => error && !error.code.includes("redirect") && earlier.has(pairing.from.own(url)),
  );
  const hidden = to.rules().length > 0 ? auditOf(passing(to)).hidden.flatMap(({ findings }) => findings).length : 0;
  const gaps = [
    failing.length > 0 &&
      `${counted(failing.length, "page")} answered before, and now failed: ${some(
        failing.map(({ url, error }) => `${url} (${error?.code})`),
        3,
      )}.`,
    ...[canonicalsAbroad(pairing.from, pairing.to), canonicalsAbroad(pairing.to, pairing.from)],
    unrendered > 0 &&
      `Of ${counted(unrendered, "page")}, only the sources are compared: a crawl without a browser has no DOM.`,
    uncovered > 0 &&
      `${counted(uncovered, "URL was", "URLs were")} covered by only one of the crawls, or failed, and cannot be compared.`,
    hidden > 0 && `${counted(hidden, "finding is", "findings are")} hidden by ignore rules, and not compared.`,
    !!engines &&
      `The first crawl was rendered in ${engines[0]} and the second in ${engines[1]}. Where the site has not changed, each change is a difference between the two.`,
    flags.size > 0 && `The crawls differ in ${[...flags].join(", ")}, which may itself cause changes.`,
  ];
  return { compared: pairs.length, changes: all, gaps: gaps.filter((gap) => gap !== false) };
}

/** That is as it should be on a staging site, and grave on a live one. We cannot tell which is which. */
function canonicalsAbroad({ site, origin, own }: Paired, other: Paired): string | false {
  if (own(`${other.origin}/`) !== `${origin}/` || origin === other.origin) return false;
  const { length } = site.pages.filter((page) => finalFields(site, page)?.canonical.some((url) => own(url) !== url));
  return (
    length > 0 &&
    `On ${counted(length, "page")} of ${origin}, the canonical names ${other.origin}. That is counted as no difference, and is a fault if the first is the live site.`
  );
}
