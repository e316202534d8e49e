import { isDestination } from "../../cache/page.ts";
import { auditOf } from "../audit.ts";
import { SITE_CHECKS } from "../checks/all.ts";
import type { Finding } from "../findings.ts";
import type { Site } from "../site.ts";
import type { Change } from "./change.ts";
import { steady } from "./volatile-values.ts";

/** For these, each cause is a fault of its own. For the others, a renamed script or another wording is the same fault. */
const BY_CAUSE = new Set(["broken-link", "failed-resource", "blocked-resource", "js-error"]);

function keyOf({ url, check, cause, rendered }: Finding): string {
  const own =
    check === "js-error"
      ? String(rendered)
      : check === "broken-link"
        ? cause
        : cause.replace(/[.-][\w-]{8,}(?=\.(?:m?js|css)$)/, "");
  return `${url} ${check} ${BY_CAUSE.has(check) ? steady(own) : ""}`;
}

/** `newPages` were not there before, so all their findings are new. */
export function findingChanges(from: Site, to: Site, newPages: Set<string>): Change[] {
  const keyed = (site: Site): Map<string, Finding> =>
    new Map(
      auditOf(site)
        .findings.toReversed()
        .map((finding) => [keyOf(finding), finding]),
    );
  const [before, after] = [keyed(from), keyed(to)];
  const onlyIn = (own: Map<string, Finding>, others: Map<string, Finding>): Finding[] =>
    [...own].flatMap(([key, finding]) => (others.has(key) ? [] : finding)).reverse();
  const arisen = onlyIn(after, before).filter((finding) => newPages.has(finding.url) || rulesOut(from, finding));
  const fixed = onlyIn(before, after).filter((finding) => rulesOut(to, finding));
  return [
    ...arisen.map(({ url, check, message }) => ({
      url,
      change: "finding-new",
      check,
      before: null,
      after: `${check}: ${message}`,
    })),
    ...fixed.map(({ url, check, message }) => ({
      url,
      change: "finding-fixed",
      check,
      before: `${check}: ${message}`,
      after: null,
    })),
  ];
}

/** A crawl that did not see the page whole says nothing about its findings. */
function rulesOut(site: Site, finding: Finding): boolean {
  const page = site.graph().nodeOf(finding.url)?.page;
  const check = SITE_CHECKS.find(({ id }) => id === finding.check);
  if (!page || page.error || page.unfinished || (page.status ?? 0) >= 400) return false;
  return check ? (check.rulesOut?.(site, finding) ?? true) : isDestination(page);
}
