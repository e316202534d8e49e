// One crawl may be Chromium's and the other Firefox's, which put the same error in different words.
import { browserOf, isDestination } from "../../cache/page.ts";
import { NO_ANSWER } from "../../diff/checks/js-error.ts";
import type { Finding } from "../findings.ts";
import type { Site } from "../site.ts";

/** Undefined if the crawl has rendered no page, or some in each. */
function engineOf({ pages }: Site): string | undefined {
  const engines = new Set(pages.filter((page) => isDestination(page) && !page.unrendered).map(browserOf));
  return engines.size === 1 ? [...engines][0] : undefined;
}

/** Undefined unless they differ. */
export function twoEngines(from: Site, to: Site): [from: string, to: string] | undefined {
  const [a, b] = [engineOf(from), engineOf(to)];
  return a && b && a !== b ? [a, b] : undefined;
}

/** What both engines say alike of a `js-error`: its kind, and its script. They may name different lines of one call. */
export function errorInAnyEngine({ cause, rendered }: Finding): string {
  const words = String(rendered);
  if (NO_ANSWER.test(words)) return "no answer";
  const [, kind] = /^([\w$]*Error):/.exec(words) ?? [];
  return kind && cause.startsWith(words) ? kind + cause.slice(words.length).replace(/:\d+$/, "") : words;
}
