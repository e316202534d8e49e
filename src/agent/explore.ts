import { byDate } from "../cache/dates.ts";
import { storedDates } from "../cache/layout.ts";
import type { Page } from "../cache/page.ts";
import { readPageFiles } from "../cache/read-page.ts";
import { pageUrl, parseTypedUrl } from "../cache/url.ts";
import { type PageVisits, type PageVisitsOptions, withPageVisits } from "../crawler/frontier/chosen-pages.ts";
import { isLogout } from "../crawler/session/logout.ts";
import { placeOfCrawl } from "../crawler/storing/crawl-date.ts";
import type { Link } from "../diff/link.ts";
import { diffPage, pageLinks } from "../diff/page-diff.ts";
import { partText } from "../diff/parts/part-text.ts";
import { whyOneSided } from "../diff/parts/read-part.ts";
import { RendergapError } from "../errors.ts";
import type { Model, ModelOptions } from "./models/model.ts";
import { openModel } from "./models/open-model.ts";
import { nextClick } from "./next-click.ts";

type Passed =
  | "cache"
  | "app"
  | "date"
  | "browser"
  | "profile"
  | "userAgent"
  | "mobile"
  | "delay"
  | "subdomains"
  | "signal"
  | "onWarning";

export interface ExploreOptions extends ModelOptions, Pick<PageVisitsOptions, Passed> {
  goal: string;
  /** The first page included. Default: 10. */
  maxPages?: number;
  onClick?: (click: Click) => void;
}

export interface Click {
  url: string;
  /** Null for the first page. */
  from: string | null;
  text: string;
  why: string;
  /** The link, or a redirect behind it, exists only with JavaScript. */
  needsJs: boolean;
  /** The stored page that it led to, after redirects. */
  page?: Page;
  /** Why it led to no page that could be read. */
  deadEnd?: string;
}

export interface Exploration {
  path: Click[];
  ending: "reached" | "out-of-pages" | "out-of-links" | "no-valid-choice";
  /** What the model says of the page that meets the goal. */
  answer?: string;
}

/** A crawl in which a model picks each next link, towards a goal. The pages land in the cache. */
export async function explore(url: string, options: ExploreOptions): Promise<Exploration> {
  const { goal, onClick, model: name, baseUrl, context, vision, maxPages = 10, ...settings } = options;
  if (!goal?.trim()) throw new RendergapError("usage", "Say what to look for with --goal.");
  const start = parseTypedUrl(url);
  const model = await openModel({ model: name, baseUrl, context, vision }, settings.signal);
  const place = placeOfCrawl([start], settings);
  const latest = storedDates(place, start.host).at(-1);
  if (latest && byDate(latest, place.date) < 0) {
    settings.onWarning?.(
      `These few pages become the latest crawl of ${start.host}. To read the one before, add --date ${latest}; to keep them apart, explore with --app NAME.`,
    );
  }
  const quest = { goal, maxPages, onClick, signal: settings.signal, onWarning: settings.onWarning };
  return withPageVisits([start], { ...settings, maxPages }, (visits) =>
    wander(pageUrl(start.href) as string, visits, model, quest),
  );
}

async function wander(
  start: string,
  visits: PageVisits,
  model: Model,
  { goal, maxPages, signal, onClick, onWarning }: ExploreOptions & { maxPages: number },
): Promise<Exploration> {
  const path: Click[] = [];
  /** The pages that can be gone back to, the present one last. */
  const trail: Page[] = [];

  async function click({ url, text }: Link, why: string): Promise<Click> {
    const from = trail.at(-1);
    const { chain, refused } = await visits.visit({ url, depth: trail.length, referrer: from?.url ?? null });
    const page = chain.at(-1)?.page;
    const needsJs =
      (from && diffPage(from)?.jsOnly.some((link) => link.url === url)) ||
      chain.some((hop) => hop.page.redirectKind === "js");
    const isReadable = page && diffPage(page) && (page.status ?? 0) < 400;
    if (isReadable) trail.push(page);
    const deadEnd = isReadable ? undefined : refused ? `it was left out (${refused})` : page && whyOneSided(page);
    const made = { url, from: from?.url ?? null, text, why, needsJs, page, deadEnd };
    path.push(made);
    onClick?.(made);
    return made;
  }

  const { deadEnd } = await click({ url: start, text: "" }, "The start.");
  if (deadEnd) throw new RendergapError("no-start", `${start} cannot be explored: ${deadEnd}`);
  for (let page = trail.at(-1); page; page = trail.at(-1)) {
    const links = pageLinks(readPageFiles(page.folder)).rendered.filter(
      (link) => visits.isOpen(link.url) && !isLogout(link),
    );
    const decision = await nextClick(
      model,
      { goal, page, links, text: await partText(page, "text"), path: path.map(({ url }) => url) },
      { signal, onWarning },
    );
    if (!decision) return { path, ending: "no-valid-choice" };
    if (decision.isReached) return { path, ending: "reached", answer: decision.why };
    if (path.length >= maxPages) return { path, ending: "out-of-pages" };
    if (decision.link) await click(decision.link, decision.why);
    else trail.pop();
  }
  return { path, ending: "out-of-links" };
}
