// Whether Google may index a page, and if not, why. docs/indexing.md has the rules in words.
import { isMissing, type Page } from "../cache/page.ts";
import { abridged } from "../cache/url.ts";
import { meansStayAway } from "../crawler/policy/robots.ts";
import { type Bot, botNamed } from "../crawler/session/bots.ts";
import { rememberedByPair } from "../remembering.ts";
import { storedRulesOf } from "./bots/stored-rules.ts";
import { addressKey, landingOf } from "./graph/named-page.ts";
import { shareValues } from "./shared-values.ts";
import type { Site } from "./site.ts";

export interface Indexability {
  /** Null where the crawl cannot tell. */
  isIndexable: boolean | null;
  /**
   * Why not: `status`, `redirect`, `robots`, `noindex`, `soft-404` or `canonical`. Why it is not known: `failed`,
   * `refused` or `unrendered`. Later versions may add reasons.
   */
  reason?: string;
  /** For a person: "Yes", or "No: noindex in the X-Robots-Tag header". */
  words: string;
}

type SideName = "source" | "rendered";
/** Each settles the matter, or leaves it to the next. */
type Rule = (site: Site, page: Page, side?: SideName) => Indexability | undefined;

export const GOOGLEBOT = botNamed("Googlebot") as Bot;
/** A refusal or a timeout may be meant for us alone, and says nothing about the page. */
export const REFUSALS = new Set([401, 403, 407, 408, 429, 451]);
const ENDLESS = /^(?:redirect-loop|too-many-redirects|bad-redirect)$/;

export const storedSignals = rememberedByPair((site: Site, page: Page) =>
  shareValues(site, site.analysis(page, "signals")),
);

const yes = (remark?: string): Indexability => ({ isIndexable: true, words: remark ? `Yes, ${remark}` : "Yes" });
const no = (reason: string, why: string): Indexability => ({ isIndexable: false, reason, words: `No: ${why}` });
const unknown = (reason: string, why: string): Indexability => ({
  isIndexable: null,
  reason,
  words: `Not known: ${why}`,
});

/** The words of a "No", without it. */
export const whyNot = ({ words }: Indexability): string => words.replace(/^No: /, "");

const isRefused = ({ status, error }: Page): boolean => error?.code === "bot-wall" || REFUSALS.has(status ?? 0);
const scriptTarget = ({ redirectKind, redirectsTo, movesTo }: Page): string | undefined =>
  redirectKind === "js" ? redirectsTo : movesTo;

const byAnswer: Rule = (_, page) => {
  const { status, error, redirectsTo, redirectKind } = page;
  if (ENDLESS.test(error?.code ?? "")) return no("redirect", "its redirects lead to no page");
  if (isRefused(page) || status === null) return undefined;
  if (redirectsTo && redirectKind !== "js" && !isMissing(page))
    return no("redirect", `it redirects to ${abridged(redirectsTo)}`);
  return status >= 300 || status === 204 ? no("status", `status ${status}`) : undefined;
};

/** The one rule that can be applied to a URL that was not crawled. */
export function barredByRobotsTxt(site: Site, url: string): Indexability | undefined {
  const rules = storedRulesOf(site);
  if (rules.of(GOOGLEBOT)(url) !== false) return undefined;
  const status = rules.fileOf(url)?.status ?? null;
  if (!meansStayAway(status)) return no("robots", "robots.txt bars Googlebot");
  return status === 429 ? undefined : no("robots", `robots.txt answers with status ${status}`);
}

/** They have no page, and so no row in a table of pages. */
export const linkedAndBarred = (site: Site): string[] =>
  site.graph().nodes.flatMap(({ url, page }) => (!page && barredByRobotsTxt(site, url) ? url : []));

const byRobotsTxt: Rule = (site, { url }) => barredByRobotsTxt(site, url);

const byRefusal: Rule = (_, page) =>
  isRefused(page)
    ? unknown("refused", page.error ? "the crawl met a bot check" : `the crawl was refused with status ${page.status}`)
    : undefined;

const byScriptRedirect: Rule = (_, page, side) => {
  const target = side === "source" ? undefined : scriptTarget(page);
  return target ? no("redirect", `JavaScript sends it to ${abridged(target)}`) : undefined;
};

/** Google does not render a page whose source says noindex, so no script can take that back. */
const byNoindex: Rule = (site, page, side) => {
  const { headers, source, rendered } = storedSignals(site, page);
  if (headers.noindex) return no("noindex", "noindex in the X-Robots-Tag header");
  const [before, after] = [side !== "rendered" && source.noindex, side !== "source" && rendered?.noindex];
  if (!before && !after) return undefined;
  return no("noindex", source.noindex ? "noindex in a meta tag" : "JavaScript adds noindex");
};

const byMissingSide: Rule = (_, { error, unrendered }, side) => {
  if (error) return unknown("failed", `the page failed in the crawl (${error.code})`);
  return unrendered && side === "rendered" ? unknown("unrendered", "the page was not rendered") : undefined;
};

const bySoft404: Rule = (site, page, side = "rendered") =>
  storedSignals(site, page)[side]?.isSoft404 ? no("soft-404", "it says that it is not found (a soft 404)") : undefined;

const byCanonical: Rule = (site, page, side) => {
  const named = canonicalsOf(site, page, side);
  if (named.length > 1) return yes("though its canonicals conflict");
  const [target] = named;
  if (!target || leadsTo(site, target, page)) return undefined;
  const isSent = canonicalsOf(site, page, "source").includes(target);
  return no("canonical", `${isSent ? "its canonical is" : "JavaScript sets its canonical to"} ${abridged(target)}`);
};

const byDefault = (site: Site, page: Page, side?: SideName): Indexability => {
  if (page.unrendered && !side) return yes("as far as its source says");
  return yes(storedRulesOf(site).of(GOOGLEBOT)(page.url) ? undefined : "unless robots.txt bars it: that is not known");
};

/** In the order in which Google learns of them. */
const RULES = [byAnswer, byRobotsTxt, byRefusal, byScriptRedirect, byNoindex, byMissingSide, bySoft404, byCanonical];

function judged(site: Site, page: Page, side?: SideName): Indexability {
  for (const rule of RULES) {
    const answer = rule(site, page, side);
    if (answer) return answer;
  }
  return byDefault(site, page, side);
}

const answerOf = rememberedByPair(judged);

/** The page's one answer, from both sides. With `side`, what that side alone says. */
export const indexabilityOf = (site: Site, page: Page, side?: SideName): Indexability =>
  side ? judged(site, page, side) : answerOf(site, page);

/** Each once. Without a `side`, those after JavaScript, or the source's where that leaves none. */
export function canonicalsOf(site: Site, page: Page, side?: SideName): string[] {
  const { source, rendered = source } = storedSignals(site, page);
  const { canonical } = side === "source" || (!side && rendered.canonical.length === 0) ? source : rendered;
  const onTheWeb = canonical.filter((url) => /^https?:\/\//.test(url) && URL.canParse(url));
  return [...new Map(onTheWeb.map((url) => [addressKey(url), url])).values()];
}

/** Whether `url` is the page in any spelling, or redirects to it. */
const leadsTo = ({ graph }: Site, url: string, page: Page): boolean =>
  addressKey(url) === addressKey(page.url) || landingOf(graph(), url)?.url === page.url;
