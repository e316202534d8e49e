import { isDestination } from "../cache/page.ts";
import { abridged } from "../cache/url.ts";
import { type Check, SEVERITIES } from "../diff/checks/check.ts";
import { some } from "../diff/checks/phrases.ts";
import { RendergapError } from "../errors.ts";
import { counted } from "../wording.ts";
import type { OpenCacheOptions } from "./cache-reader/cache-reader.ts";
import { withSite } from "./cache-reader/open.ts";
import { CHECKS, SITE_CHECKS } from "./checks/all.ts";
import type { SiteObservation } from "./checks/site-check.ts";
import { type Finding, type FindingGroup, groupsOf } from "./findings.ts";
import { type Priority, prioritiesOf } from "./priorities.ts";
import type { Site } from "./site.ts";

export interface Audit {
  /** The pages that were checked. */
  pages: number;
  /** The gravest first. */
  findings: Finding[];
  groups: FindingGroup[];
  /** At most five things to fix, in order. */
  priorities: Priority[];
  /** What could not be checked, and why. */
  gaps: string[];
}

export interface AuditOptions extends OpenCacheOptions {
  /** Checks by name. A final `*` stands for any ending, as in `title-*`. */
  only?: string[];
  skip?: string[];
}

/** Runs the checks on the stored pages of a URL, a domain or, without a target, every domain. */
export function audit(target?: string, options: AuditOptions = {}): Audit {
  const checks = chosenChecks(options);
  return withSite(target, options, (site) => auditOf(site, checks));
}

export function auditOf(site: Site, checks: Check[] = CHECKS): Audit {
  const observed = new Map<string, SiteObservation[]>(checks.map(({ id }) => [id, []]));
  const gaps = gapsOf(site);
  for (const page of site.pages) {
    for (const observation of site.analysis(page, "observations"))
      observed.get(observation.check)?.push({ ...observation, url: page.url });
  }
  for (const { id, obstacle, onSite } of SITE_CHECKS.filter((check) => checks.includes(check))) {
    const why = obstacle?.(site);
    if (why) gaps.push(`${id} was not checked: ${why}.`);
    else
      observed.set(
        id,
        onSite(site).filter(({ url }) => !site.graph().nodeOf(url)?.stored?.isSoft404),
      );
  }
  const groups = groupsOf(new Map(checks.map((check) => [check, observed.get(check.id) ?? []]))).sort(
    (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
  );
  const findings = groups.flatMap(({ causes }) => causes.flatMap((cause) => cause.findings));
  return { pages: site.pages.filter(isDestination).length, findings, groups, priorities: prioritiesOf(groups), gaps };
}

function gapsOf({ pages }: Site): string[] {
  const failed = pages.filter(({ error }) => error);
  const causes = [...new Set(failed.map(({ error }) => error?.code))].join(", ");
  const erring = pages.filter(({ error, status }) => !error && (status ?? 0) >= 400).length;
  const unfinished = pages.filter((page) => page.unfinished);
  const pending = [...new Set(unfinished.flatMap((page) => page.pending ?? []))].map(abridged);
  return [
    failed.length > 0 && `${counted(failed.length, "page")} failed in the crawl (${causes}), and could not be checked.`,
    erring > 0 &&
      `${counted(erring, "page")} answered with an error status. The content of error pages is not checked.`,
    unfinished.length > 0 &&
      `${counted(unfinished.length, "page was", "pages were")} read while still loading or about to reload, so JavaScript may change more.${pending.length > 0 ? ` Still on the way: ${some(pending)}.` : ""}`,
  ].filter((gap) => gap !== false);
}

export function chosenChecks({ only = [], skip = [] }: AuditOptions): Check[] {
  const named = (lists: string[]): Check[] =>
    lists
      .flatMap((list) => list.split(","))
      .flatMap((given) => {
        const name = given.trim().toLowerCase();
        const matching = CHECKS.filter(
          ({ id }) => id === name || (name.endsWith("*") && id.startsWith(name.slice(0, -1))),
        );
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
