import { SEVERITIES } from "../../diff/checks/check.ts";
import { tracked } from "../../progress.ts";
import { type Audit, auditOf } from "../audit.ts";
import { breakageOf, failuresOn } from "../breakage.ts";
import type { Finding, Observed } from "../findings.ts";
import { WITH_THE_SITE } from "../indexing/shut-out.ts";
import { lastingCause } from "../lasting-names.ts";
import { rulesOut } from "../rules-out.ts";
import { passing, type Site } from "../site.ts";
import type { Change } from "./change.ts";
import type { Paired, Pairing } from "./pairing.ts";
import { errorInAnyEngine } from "./two-engines.ts";
import { steady } from "./volatile-values.ts";

/** For these, each cause is a fault of its own. For the others, a renamed script or another wording is the same fault. */
const BY_CAUSE = /^(?:broken-link|broken-external-link|ai-crawler-blocked)$/;
const BY_FILE = /^(?:failed-resource|blocked-resource)$/;

type Findings = Pick<Audit, "findings" | "hidden">;

/** All else of an audit is let go before the next one begins. */
function findingsOf(site: Site): Findings {
  const { findings, hidden } = auditOf(passing(site));
  return { findings, hidden };
}

const MOST_PAGES = 2 ** 24;

/** Its function gives the same number to texts that are the same once `plain` has been at them. */
function numbering(plain: (text: string) => string): (text: string) => number {
  const numbers = new Map<string, number>();
  return (text) => {
    const key = plain(text);
    return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  };
}

function faultOf(finding: Finding, acrossEngines: boolean): string {
  const { check, cause, rendered } = finding;
  const error = (): string => (acrossEngines ? errorInAnyEngine(finding) : String(rendered));
  const file = BY_FILE.test(check) ? cause.replace(/[.-][\w-]{8,}(?=\.(?:m?js|css)$)/, "") : "";
  return `${check} ${steady(check === "js-error" ? error() : BY_CAUSE.test(check) ? cause : file)}`;
}

/** `newPages` were not there before, so all their findings are new. */
export function findingChanges(
  { from, to, hostless }: Pairing,
  newPages: Set<string>,
  acrossEngines: boolean,
): Change[] {
  // Numbers, since a text for each finding of a large site takes more memory than the findings do.
  const [pageNumber, faultNumber] = [numbering(hostless), numbering(hostless)];
  function keyed(findings: Finding[]): Map<number, Finding> {
    const byKey = new Map<number, Finding>();
    for (const finding of tracked("Comparing findings", findings.toReversed()))
      byKey.set(faultNumber(faultOf(finding, acrossEngines)) * MOST_PAGES + pageNumber(finding.url), finding);
    return byKey;
  }
  const [was, now] = [findingsOf(from.site), findingsOf(to.site)];
  const [before, after] = [keyed(was.findings), keyed(now.findings)];
  // A rule may be for one of the two sites alone. What it hides there is neither fixed nor new.
  const hiddenOnItsSite = ({ hidden }: Findings): Iterable<number> =>
    keyed(hidden.flatMap(({ rule, findings }) => (rule.site ? findings : []))).keys();
  for (const key of hiddenOnItsSite(now)) if (!after.has(key)) before.delete(key);
  for (const key of hiddenOnItsSite(was)) if (!before.has(key)) after.delete(key);
  const rank = (finding: Finding | undefined): number => (finding ? SEVERITIES.indexOf(finding.severity) : Infinity);
  // Else the row `indexable` says it, and without a severity: a staging site is kept out on purpose.
  const isOneHost = from.own(`${to.origin}/`) === `${to.origin}/`;
  const isNews = ({ check, severity, cause }: Finding): boolean =>
    check === "not-indexable" ? isOneHost && severity === "error" : cause !== WITH_THE_SITE;
  // A note that has become a warning is as good as new.
  const arisen = chosenFrom(
    after,
    (finding, key) =>
      isNews(finding) && rank(finding) < rank(before.get(key)) && before.get(key)?.cause !== WITH_THE_SITE,
  )
    .filter((finding) => newPages.has(finding.url) || isRuledOut(from, to, finding, hostless))
    .reverse();
  function isBroken({ url, check, partOf = "" }: Finding): boolean {
    const [earlier, later] = [from.site.graph().nodeOf(url)?.page, to.site.graph().nodeOf(to.own(url))?.page];
    const nameOf = ({ cause = "", url: page }: Observed): string => lastingCause(cause, page);
    const old = new Set(earlier && failuresOn(from.site, earlier).map(nameOf));
    return !!later && !!breakageOf(to.site, later, [check, partOf], (failure) => old.has(nameOf(failure)));
  }
  const fixed = chosenFrom(
    before,
    (finding, key) =>
      isNews(finding) && !after.has(key) && isRuledOut(to, from, finding, hostless) && !isBroken(finding),
  ).reverse();
  return [
    ...arisen.map(({ url, check, severity, message }) => ({
      url,
      change: "finding-new",
      check,
      severity,
      before: null,
      after: `${check}: ${message}`,
    })),
    ...fixed.map(({ url, check, message }) => ({
      url: to.own(url),
      change: "finding-fixed",
      check,
      before: `${check}: ${message}`,
      after: null,
    })),
  ];
}

function chosenFrom(keyed: Map<number, Finding>, isChosen: (finding: Finding, key: number) => boolean): Finding[] {
  const chosen: Finding[] = [];
  for (const [key, finding] of keyed) if (isChosen(finding, key)) chosen.push(finding);
  return chosen;
}

function isRuledOut({ site, own }: Paired, other: Paired, theirs: Finding, hostless: Pairing["hostless"]): boolean {
  const finding = { ...theirs, url: own(theirs.url), cause: own(theirs.cause) };
  return rulesOut(site, finding, { site: other.site, url: theirs.url, own, hostless });
}
