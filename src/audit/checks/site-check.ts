import type { Check, Observation } from "../../diff/checks/check.ts";
import type { Site } from "../site.ts";

export type SiteObservation = Observation & { url: string };

/** Runs on each audit, since its answer depends on more than one page. */
export interface SiteCheck extends Check {
  onSite(site: Site): SiteObservation[];
  /** Why this crawl cannot answer the check, if it cannot. */
  obstacle?(site: Site): string | undefined;
  /** Whether this crawl knows enough to rule out what another crawl observed. Default: yes. */
  rulesOut?(site: Site, observation: SiteObservation): boolean;
}
