import {
  type AskedPage,
  type BotAnswer,
  botAnswersFile,
  noBotAnswers,
  readBotAnswers,
} from "../../cache/bot-answers.ts";
import { siteOfDomain } from "../../cache/hosts.ts";
import { dateOf } from "../../cache/layout.ts";
import { placeOf } from "../../cache/place.ts";
import { domainOf } from "../../cache/url.ts";
import { openWriter } from "../../cache/writer.ts";
import { type CrawlSettings, parseOptions } from "../../crawler/options.ts";
import type { Fetcher } from "../../crawler/policy/fetcher.ts";
import { saysBusy } from "../../crawler/renderers/answer.ts";
import { downloadWith } from "../../crawler/renderers/download.ts";
import type { Capture } from "../../crawler/renderers/renderer.ts";
import { BOTS, type Bot } from "../../crawler/session/bots.ts";
import { identityFor } from "../../crawler/session/user-agent.ts";
import { withStoreAndFetcher } from "../../crawler/setup/store-and-fetcher.ts";
import { RendergapError } from "../../errors.ts";
import { LIMITS } from "../../limits.ts";
import { warnOnce } from "../../warn-once.ts";
import type { OpenCacheOptions } from "../cache-reader/cache-reader.ts";
import { withSite } from "../cache-reader/open.ts";
import { differences, type Reading, readingOf } from "./answer-differences.ts";
import { type Bots, botsOf } from "./bots.ts";
import { pagesByDomain } from "./counted-pages.ts";
import { samplePages } from "./sample-pages.ts";

type Manners = "concurrency" | "delay" | "timeout" | "ignoreRobots" | "locale";
type Access = "insecure" | "proxy" | "profile" | "cookies" | "header" | "auth";

export interface AskAsBotsOptions extends OpenCacheOptions, Pick<CrawlSettings, Manners | Access> {
  /** Of each domain. Default: 5. */
  maxPages?: number;
  signal?: AbortSignal;
  /** Hears of each page before it is asked for. */
  onPage?: (url: string) => void;
}

/** An answer that differs is asked for again, beside a browser's. Past this many of those, the page is known well enough. */
const MOST_USUAL = 6;

/** As `bots`, after asking for a few of the pages under each bot's name. The answers are kept with the crawl. */
export async function askAsBots(target?: string, given: AskAsBotsOptions = {}): Promise<Bots> {
  const { signal = new AbortController().signal, onWarning, onPage, maxPages = 5, ...settings } = given;
  const options = parseOptions({ ...settings, maxPages, render: false });
  const [place, warn] = [placeOf(settings), warnOnce(onWarning)];
  return withSite(target, given, async (site) => {
    const domains = pagesByDomain(site);
    if (domains.size > 1 && new Set([...domains.keys()].map(siteOfDomain)).size > 1 && hasCredentials(settings))
      throw new RendergapError("usage", "Credentials are for one site. Name its domain.");
    for (const nodes of domains.values()) {
      const [{ url: start, page }] = nodes;
      const opening = {
        named: [new URL(start)],
        options,
        signal,
        warn,
        place: { ...place, date: dateOf(page, place) },
      };
      const pages = await withStoreAndFetcher(opening, async ({ fetcher }) => {
        const asked: Record<string, AskedPage> = {};
        let wanted = BOTS.filter(({ userAgent }) => userAgent);
        for (const url of samplePages(nodes, maxPages)) {
          onPage?.(url);
          asked[url] = await askFor(url, wanted, fetcher);
          // Who is turned away at the door is not sent to knock at the others.
          wanted = wanted.filter(({ name }) => !asked[start]?.bots[name]?.refusal);
        }
        return asked;
      });
      keep(place.root, site.folderOf(page), pages);
    }
    return botsOf(site);
  });
}

const hasCredentials = ({ auth, header = [] }: AskAsBotsOptions): boolean => auth !== undefined || header.length > 0;

async function askFor(url: string, bots: Bot[], fetcher: Fetcher): Promise<AskedPage> {
  const askedAt = new Date().toISOString();
  const first = await read(url, undefined, fetcher);
  if (first.status === null) throw new RendergapError("not-answered", `${url} cannot be asked for. ${first.fault}`);
  const usual: [Reading, ...Reading[]] = [first];
  let usualAsked = 1;

  async function readingsAs(bot: Bot): Promise<[Reading, ...Reading[]]> {
    const reading = await read(url, bot, fetcher);
    // A server that says that it is busy has been asked three times already.
    const isSettled = first.refusal || saysBusy(reading);
    if (isSettled || (!reading.refusal && differences(reading, usual).length === 0)) return [reading];
    if (usualAsked++ < MOST_USUAL) usual.push(await read(url, undefined, fetcher));
    return [reading, await read(url, bot, fetcher)];
  }
  const readings = await Promise.all(bots.map(readingsAs));
  // A firewall that has had enough of us by now refuses any name.
  if (!first.refusal && readings.flat().some(({ refusal }) => refusal)) usual.push(await read(url, undefined, fetcher));
  const refusal = usual.find((one) => one.refusal)?.refusal;
  return {
    ...{ askedAt, refusal },
    bots: Object.fromEntries(
      bots.map(({ name }, at) => [name, judged(readings[at] as [Reading], refusal ? undefined : usual)]),
    ),
  };
}

/** Only what was seen each time counts. */
function judged(readings: [Reading, ...Reading[]], usual: [Reading, ...Reading[]] | undefined): BotAnswer {
  const served = readings.filter(({ refusal }) => !refusal);
  const [last, ...earlier] = (served.length > 0 ? served : readings).toReversed() as [Reading, ...Reading[]];
  if (!usual) return { status: last.status, differs: [] };
  const isConfirmed = ({ field }: { field: string }): boolean =>
    earlier.every((reading) => differences(reading, usual).some((other) => other.field === field));
  return { status: last.status, refusal: last.refusal, differs: differences(last, usual).filter(isConfirmed) };
}

/** Follows redirects, as far as they stay on the site and robots.txt lets us. */
async function read(url: string, bot: Bot | undefined, fetcher: Fetcher): Promise<Reading & { fault?: string }> {
  const userAgent = bot && identityFor({ userAgent: bot.name, mobile: false, header: [] }).userAgent;
  let before: Capture | undefined;
  const follow = downloadWith(async ({ download: _, ...request }) => {
    const isOwn = siteOfDomain(domainOf(request.url)) === siteOfDomain(domainOf(url));
    const answer = isOwn ? await fetcher.page({ ...request, userAgent }) : "out-of-scope";
    if (typeof answer !== "string") before = answer;
    const error = { code: String(answer), message: `It is left out (${answer}).` };
    return typeof answer !== "string"
      ? answer
      : before
        ? { status: before.status, headers: [] }
        : { status: null, headers: [], error };
  });
  const capture = await follow(url, LIMITS.documentBytes);
  return { ...readingOf(url, capture), fault: capture.error?.message };
}

function keep(root: string, folder: string, pages: Record<string, AskedPage>): void {
  const before = readBotAnswers(folder) ?? noBotAnswers();
  const writer = openWriter(root);
  try {
    writer.file(
      botAnswersFile(folder),
      `${JSON.stringify({ ...before, pages: { ...before.pages, ...pages } }, null, 2)}\n`,
    );
  } finally {
    writer.close();
  }
}
