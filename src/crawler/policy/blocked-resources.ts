import { siteOf } from "../../cache/hosts.ts";
import type { PageRequest } from "../../cache/metadata.ts";
import type { Capture } from "../renderers/renderer.ts";
import type { SiteRules } from "./robots.ts";

/**
 * Marks the scripts and data that robots.txt keeps from Googlebot. A stranger's robots.txt is read only if one of its
 * scripts has added a link: trackers shut crawlers out as a rule, and no page needs them.
 */
export function markDisallowed(
  page: string,
  { resources, addedBy = [] }: Capture,
  rulesOf: (url: string) => Promise<SiteRules>,
): Promise<PageRequest[]> | undefined {
  const own = siteOf(new URL(page).hostname);
  const linkMakers = new Set(addedBy.map(({ script }) => script));
  async function marked(request: PageRequest): Promise<PageRequest> {
    const { url, type, status } = request;
    const matters =
      type !== "stylesheet" && status !== undefined && (siteOf(new URL(url).hostname) === own || linkMakers.has(url));
    return matters && !(await rulesOf(url)).allowsGooglebot(url) ? { ...request, disallowed: true } : request;
  }
  return resources && Promise.all(resources.map(marked));
}
