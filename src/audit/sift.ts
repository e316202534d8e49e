// Takes findings out of an audit, so that all that is said of the rest stays true.
import { groupedBy } from "../grouping.ts";
import { SITE_CHECKS } from "./checks/all.ts";
import type { SiteObservation } from "./checks/site-check.ts";
import { type Finding, findingOf, flatMapByWhole, type Observed, pagesOf } from "./findings.ts";
import type { Site } from "./site.ts";

export interface Sifted<Reason> {
  kept: Observed[];
  aside: Map<Reason, Finding[]>;
}

/** Each narrowing runs a check on the site again. */
const MOST_NARROWINGS = 12;

/** `reasonFor` says why an observation is set aside for one of its pages, if it is. */
export function sift<Reason>(
  site: Site,
  observed: Observed[],
  reasonFor: (one: Observed, page: string) => Reason | undefined,
): Sifted<Reason> {
  const aside = new Map<Reason, Finding[]>();
  function remainderOf(one: Observed): Observed[] {
    const byReason = groupedBy(pagesOf([one]), (page) => reasonFor(one, page));
    const on = (pages: string[]): Observed => (pages.includes(one.url) ? one : { ...one, url: pages[0] as string });
    for (const [reason, pages] of byReason) {
      if (reason === undefined) continue;
      if (!aside.has(reason)) aside.set(reason, []);
      aside.get(reason)?.push(findingOf(on(pages)));
    }
    const pages = byReason.get(undefined);
    if (!pages) return [];
    return byReason.size === 1 ? [one] : [{ ...on(pages), whole: { summary: "", hides: 0, pages } }];
  }

  const retold = reteller(site);
  const kept = flatMapByWhole(observed, (same) => {
    const rest = same.flatMap(remainderOf);
    const isIntact = rest.length === same.length && rest.every((one, i) => one === same[i]);
    return isIntact || rest.length === 0 ? rest : retold(same, rest);
  });
  return { kept, aside };
}

/**
 * A check's summary of a whole cause counts all its pages. For the rest of them, the check is asked again, about the
 * site without the others. Where that does not help, the findings speak for themselves.
 */
function reteller(site: Site): (all: Observed[], rest: Observed[]) => Observed[] {
  const narrowings = new Map<string, SiteObservation[]>();
  return (all, rest) => {
    const [{ of, cause, severity, partOf }] = rest as [Observed];
    const pages = pagesOf(rest);
    const gone = new Set([...pagesOf(all)].filter((url) => !pages.has(url)));
    const key = `${of.id} ${[...gone].sort()}`;
    if (!narrowings.has(key) && narrowings.size < MOST_NARROWINGS) {
      const narrowed = { ...site, pages: site.pages.filter(({ url }) => !gone.has(url)) };
      narrowings.set(key, SITE_CHECKS.find((check) => check === of)?.onSite(narrowed) ?? []);
    }
    const asGrave = (narrowings.get(key) ?? []).filter((one) => partOf || (one.severity ?? of.severity) === severity);
    const wanted = contentOf(rest);
    const anew = [...groupedBy(asGrave, ({ whole }) => whole).values()].find(
      (same) => same[0]?.cause === cause && contentOf(same) === wanted,
    );
    const whole = { summary: "", hides: 0, pages: rest[0]?.whole?.pages && [...pages] };
    return anew?.map((one) => ({ ...one, of, severity, partOf })) ?? rest.map((one) => ({ ...one, whole }));
  };
}

const contentOf = (observations: SiteObservation[]): string =>
  observations
    .flatMap((one) => [...pagesOf([one])].map((url) => `${one.cause} ${url}`))
    .sort()
    .join("\n");
