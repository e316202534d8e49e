import { isDestination } from "../cache/page.ts";
import type { Check } from "../diff/checks/check.ts";
import { RendergapError } from "../errors.ts";
import { tracked } from "../progress.ts";
import { type BaselineOptions, type BaselineResult, openBaseline } from "./baseline/baseline.ts";
import type { OpenCacheOptions } from "./cache-reader/cache-reader.ts";
import { withSite } from "./cache-reader/open.ts";
import { CHECKS, SITE_CHECKS } from "./checks/all.ts";
import type { SiteObservation } from "./checks/site-check.ts";
import { checksNamed } from "./checks-named.ts";
import type { IgnoreRule } from "./config/ignore-rule.ts";
import { causeTest, matcherOf } from "./config/matching.ts";
import { type Finding, type FindingGroup, groupsOf, judged, type Observed } from "./findings.ts";
import { requireCheckedPages, requireContent } from "./gate.ts";
import { whyNotRun } from "./not-run.ts";
import { type Priority, prioritiesOf } from "./priorities.ts";
import { shareValues } from "./shared-values.ts";
import { sift } from "./sift.ts";
import type { Site } from "./site.ts";
import { gapsOf } from "./unchecked.ts";

export interface Audit {
  /** The pages that were checked. */
  pages: number;
  /** Those of them that were fetched without a browser, on which few checks can run. */
  unrendered: number;
  /** The gravest first. */
  findings: Finding[];
  groups: FindingGroup[];
  /** At most five things to fix, in order. */
  priorities: Priority[];
  /** What could not be checked, and why. */
  gaps: string[];
  /** The checks that this crawl cannot answer, as when it was made without the option that they need. */
  notRun: { check: string; why: string }[];
  /** Each rule, with the findings that it keeps out of all the above. One that several rules match is the first one's. */
  hidden: { rule: IgnoreRule; findings: Finding[] }[];
  /** With a baseline, `findings`, `groups` and `priorities` have only what is new. This has the rest. */
  baseline?: BaselineResult;
}

export interface AuditOptions extends OpenCacheOptions, BaselineOptions {
  /** Checks by name. A final `*` stands for any ending, as in `title-*`. */
  only?: string[];
  skip?: string[];
  /** Keeps only the findings of this cause, which is matched as in a rule. */
  cause?: string;
}

/** Runs the checks on the stored pages of a URL, a domain or, without a target, every domain. */
export function audit(target?: string, options: AuditOptions = {}): Audit {
  const checks = chosenChecks(options);
  return withSite(target, options, (site) => auditOf(site, checks, { ...options, target }));
}

export function auditOf(site: Site, checks: Check[] = CHECKS, options: AuditOptions & { target?: string } = {}): Audit {
  const baseline = openBaseline(site, options);
  if (baseline) requireCheckedPages(site.pages, checks, options);
  if (options.updateBaseline) requireContent(site, options);
  const { observed: seen, ran, gaps, notRun } = observe(site, checks, options);
  const observed = baseline?.weighed(seen) ?? seen;
  const hasCause = options.cause === undefined ? () => true : causeTest([options.cause]);
  const matchers = site.rules().map((rule) => ({ rule, matches: matcherOf(site, rule) }));
  const excluded = (one: Observed, page: string) =>
    hasCause(one) ? matchers.find(({ matches }) => matches(one, page)) : "other cause";
  const isHidden = (one: Observed): boolean => matchers.some(({ matches }) => matches(one, one.url));
  const coverage = { observed, checks: ran, hasCause, excluded, isHidden };
  const { kept, aside } = sift(site, observed, (one, page) => excluded(one, page) ?? baseline?.accepts(one, page));

  const groups = groupsOf(kept);
  const checked = site.pages.filter(isDestination);
  return {
    pages: checked.length,
    unrendered: checked.filter((page) => page.unrendered).length,
    findings: groups.flatMap(({ causes }) => causes.flatMap(({ findings }) => findings)),
    groups,
    priorities: prioritiesOf(groups),
    gaps,
    notRun,
    hidden: matchers.map((matcher) => ({ rule: matcher.rule, findings: aside.get(matcher) ?? [] })),
    ...(baseline && {
      baseline: baseline.conclude(coverage, (why) => aside.get(why) ?? []),
    }),
  };
}

/** `ran` names the checks that this crawl could answer. */
function observe(
  site: Site,
  checks: Check[],
  { only = [], cause }: AuditOptions,
): Pick<Audit, "gaps" | "notRun"> & { observed: Observed[]; ran: string[] } {
  const observed = new Map<string, SiteObservation[]>(checks.map(({ id }) => [id, []]));
  const gaps = gapsOf(site);
  const notRun: Audit["notRun"] = [];
  for (const page of tracked("Reading findings", site.pages)) {
    for (const observation of site.analysis(page, "observations"))
      observed.get(observation.check)?.push(Object.assign(shareValues(site, observation), { url: page.url }));
  }
  const siteChecks = SITE_CHECKS.filter((check) => checks.includes(check));
  for (const { id, obstacle, onSite } of tracked("Running checks", siteChecks)) {
    const why = obstacle?.(site);
    if (why) {
      gaps.push(`${id} was not checked: ${why}.`);
      notRun.push({ check: id, why });
      observed.delete(id);
    } else
      observed.set(
        id,
        onSite(site).filter(({ url }) => !site.graph().nodeOf(url)?.stored?.isSoft404),
      );
  }
  for (const check of checks.filter(({ id }) => observed.get(id)?.length === 0)) {
    const why = whyNotRun(site, check, cause);
    if (!why) continue;
    notRun.push({ check: check.id, why });
    // It is no news on every audit, but it is to one who asked for the check.
    if (only.length > 0) gaps.push(`${check.id} was not checked: ${why}.`);
  }
  return {
    observed: judged(new Map(checks.map((check) => [check, observed.get(check.id) ?? []]))),
    ran: [...observed.keys()],
    gaps,
    notRun,
  };
}

export function chosenChecks({ only = [], skip = [] }: AuditOptions): Check[] {
  const named = (lists: string[]): Check[] =>
    lists
      .flatMap((list) => list.split(","))
      .flatMap((given) => {
        const matching = checksNamed(given);
        if (matching.length > 0) return matching;
        throw new RendergapError(
          "usage",
          `"${given}" is not a check. Choose from: ${CHECKS.map(({ id }) => id)
            .sort()
            .join(", ")}.`,
        );
      });
  const [wanted, skipped] = [named(only), named(skip)];
  return CHECKS.filter((check) => (only.length === 0 || wanted.includes(check)) && !skipped.includes(check));
}
