// From what the checks observe to findings, grouped by check and cause.
import { type Check, SEVERITIES, type Severity, type Value } from "../diff/checks/check.ts";
import { groupedBy } from "../grouping.ts";
import type { SiteObservation } from "./checks/site-check.ts";

export interface Finding {
  url: string;
  check: string;
  severity: Severity;
  message: string;
  /** What each side has. Null: nothing. */
  source: Value;
  rendered: Value;
  /** The same for all findings of a check that have one reason, such as one block. Empty where it has only one. */
  cause: string;
  why: string;
  fix: string;
  /** On a note that merely follows from another finding: that one's check. */
  partOf?: string;
}

/** The findings of one check that have one reason. */
export interface Cause {
  /** With `cost` at its end. */
  summary: string;
  /** Where the findings differ and cannot be summed up, the summary is the first one's: the worst, or just one. */
  summaryIsOf: "all" | "worst" | "one";
  /** What it costs the site, where the check can tell. */
  cost?: string;
  /** The pages that it keeps from a crawler without JavaScript. */
  hides: number;
  /** It is worth fixing, but not before anything else. */
  isSlight?: boolean;
  fix: string;
  pages: number;
  /** The worst page first. */
  findings: Finding[];
}

/** One check's findings of one severity, by cause. */
export interface FindingGroup extends Pick<Finding, "check" | "severity" | "why" | "fix" | "partOf"> {
  title: string;
  pages: number;
  /** Those that hide the most pages first, then the most widespread. */
  causes: Cause[];
}

/** An observation with its check, and its final severity. */
export interface Observed extends SiteObservation, Pick<Finding, "partOf"> {
  of: Check;
  severity: Severity;
}

/** Most have one page. Some stand for a whole list of them. */
export const pagesOf = (observations: SiteObservation[]): Set<string> =>
  new Set(observations.flatMap(({ url, whole }) => whole?.pages ?? url));
const sizeOf = ({ size, source, rendered }: Observed): number =>
  size ?? Math.max(...[source, rendered].map((value) => (Array.isArray(value) ? value.length : 0)));

/** As `flatMap`, with those of one whole together, at the place of the first. */
export function flatMapByWhole<T extends SiteObservation, U>(observations: T[], work: (same: T[]) => U[]): U[] {
  const groups = groupedBy(
    observations.filter(({ whole }) => whole),
    ({ whole }) => whole,
  );
  return observations.flatMap((one) => {
    if (!one.whole) return work([one]);
    const same = groups.get(one.whole);
    groups.delete(one.whole);
    return same ? work(same) : [];
  });
}

/** What merely follows from another check's finding becomes a note. The observations are completed in place. */
export function judged(observed: Map<Check, SiteObservation[]>): Observed[] {
  const explainers = [...observed].flatMap(([{ id, explains }, observations]) =>
    explains && observations.length > 0 ? { id, explains, pages: pagesOf(observations) } : [],
  );
  return [...observed].flatMap(([check, observations]) => {
    const own = explainers.filter(({ explains }) => explains.test(check.id));
    // A block that other pages have too is a fault of its own.
    return flatMapByWhole(observations, (same) => {
      const partOf = own.find(({ pages }) => same.every(({ url, liesOn = url }) => pages.has(liesOn)))?.id;
      return same.map((one): Observed => {
        const severity = partOf ? "info" : (one.severity ?? check.severity);
        return Object.assign(one, { of: check, partOf, severity });
      });
    });
  });
}

/** The gravest first. */
export function groupsOf(observed: Observed[]): FindingGroup[] {
  return [...groupedBy(observed, ({ of, severity, partOf }) => `${of.id} ${severity} ${partOf}`).values()]
    .map((same) => {
      const [{ of, severity, partOf }] = same as [Observed];
      const { id, title, why, fix } = of;
      const causes = [...groupedBy(same, ({ cause = "", whole }) => whole ?? cause).values()]
        .map(causeOf)
        .sort((a, b) => b.hides - a.hides || (same[0]?.whole ? 0 : b.pages - a.pages));
      return { check: id, severity, title, why, fix, pages: pagesOf(same).size, causes, ...(partOf && { partOf }) };
    })
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

export function findingOf({
  of,
  url,
  severity,
  message,
  source,
  rendered,
  cause = "",
  fix,
  partOf,
}: Observed): Finding {
  const finding = { url, check: of.id, severity, message, source, rendered, cause, why: of.why, fix: fix ?? of.fix };
  return partOf ? Object.assign(finding, { partOf }) : finding;
}

function causeOf(observations: Observed[]): Cause {
  const worstFirst = observations.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const findings = worstFirst.map(findingOf);
  const [{ message, cause, fix }] = findings as [Finding];
  const [{ of, whole }] = worstFirst as [Observed];
  const ofAll = whole?.summary ? `${whole.summary} ${whole.cost ?? ""}`.trim() : of.summary?.(observations, cause);
  const isOfAll = ofAll !== undefined || findings.every((finding) => finding.message === message);
  return {
    summary: ofAll ?? message,
    summaryIsOf: isOfAll ? "all" : new Set(observations.map(sizeOf)).size > 1 ? "worst" : "one",
    ...(whole?.cost && { cost: whole.cost }),
    hides: whole?.hides ?? 0,
    ...(whole?.isSlight && { isSlight: true }),
    fix,
    pages: pagesOf(observations).size,
    findings,
  };
}
