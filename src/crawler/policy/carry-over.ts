// `crawl --incremental`: a page is rendered only if something that it used has changed.
import { header } from "../../cache/headers.ts";
import type { UsedFile } from "../../cache/metadata.ts";
import { domainOf } from "../../cache/url.ts";
import { carriedOver, type EarlierCapture, type FindEarlier } from "../renderers/carry-over/earlier-capture.ts";
import { conditionsOn, ifSameDocument } from "../renderers/carry-over/same-document.ts";
import { fileChecks } from "../renderers/carry-over/same-files.ts";
import { openRenderer } from "../renderers/open-renderer.ts";
import type { Capture, VisitRequest } from "../renderers/renderer.ts";
import type { CrawlSession } from "../session/crawl-session.ts";
import { botWall } from "./bot-wall.ts";
import type { Request } from "./retries.ts";

/** Makes a request in its host's turn. Undefined once the host has been given up. */
export type Fetch = (request: Request) => Promise<Capture | undefined>;

interface CarryingOver {
  fetch: Fetch;
  /** One request without a browser. Undefined if it takes one. */
  plain(request: VisitRequest): Promise<Capture | undefined>;
  close(): Promise<void>;
}

interface Ways {
  inBrowser: Fetch;
  /** Gives `visit` the crawl's manners. */
  paced(visit: (request: VisitRequest) => Promise<Capture>): Fetch;
  earlier: FindEarlier;
}

/** A host that turns the plain client away so often in a row is left to the browser. */
const REFUSALS = 3;
const KINDS: Record<string, string> = { stylesheet: "style sheet", xhr: "data", fetch: "data", document: "frame" };

const changeOf = ({ type, url }: UsedFile): string => `the ${KINDS[type] ?? type} ${url.split("?", 1)[0]} has changed`;
const isRefused = (answer: Capture): boolean =>
  !!(answer.error ?? botWall(answer)) || /^(?:40[0136]|429|5..)$/.test(`${answer.status}`);

export async function withCarryOver(
  session: CrawlSession,
  { inBrowser, paced, earlier: earlierOf }: Ways,
): Promise<CarryingOver> {
  const { options, warn } = session;
  const client = await openRenderer({ ...session, options: { ...options, render: false, queue: undefined } }, () => {});
  const files = fileChecks(client, options.assets);
  const refusals = new Map<string, number>();
  const isShutOut = (url: string): boolean => (refusals.get(domainOf(url)) ?? 0) >= REFUSALS;

  function noteAnswer(url: string, isRefusal: boolean): void {
    if (!isShutOut(url)) refusals.set(domainOf(url), isRefusal ? (refusals.get(domainOf(url)) ?? 0) + 1 : 0);
    if (isShutOut(url)) warn(`${domainOf(url)} answers only a browser, so --incremental renders all its pages.`);
  }

  /** Either the page as it is carried over, or today's answer with `renderedBecause`. */
  async function check(request: VisitRequest, earlier: EarlierCapture): Promise<Capture> {
    const { userAgent, encoding, headers, used, status } = earlier.metadata;
    const page = { url: request.url, signal: request.signal, userAgent, encoding };
    const changedWith = (cookies: Capture["cookies"] = []): Promise<UsedFile | undefined> =>
      files.changedAmong(used?.files ?? [], { ...page, cookies });
    // Where the document sets no cookie for them, its files need not wait for it.
    const [given, alongside] = await Promise.all([
      client.visit({ ...request, userAgent, headers: conditionsOn(earlier.metadata) }),
      header(headers, "set-cookie") === undefined && changedWith(),
    ]);
    const isRefusal = isRefused(given) && given.status !== status;
    noteAnswer(request.url, isRefusal);
    const answer = ifSameDocument(earlier, given);
    if (!answer)
      return {
        ...given,
        renderedBecause: isRefusal ? "the server did not answer as before" : "the document has changed",
      };
    const changed = alongside === false ? await changedWith(given.cookies) : alongside;
    if (changed) return { ...given, renderedBecause: changeOf(changed) };
    return { ...carriedOver(earlier, answer), assets: files.takeAssets(used?.files ?? []) };
  }

  async function carriedOrWhyNot(request: Request): Promise<Capture | string> {
    const { url, cookies = [], storage, referrer } = request;
    if (isShutOut(url)) return "the host answers only a browser";
    if (cookies.length > 0 || storage || referrer) return "a redirect brings it cookies or a referrer";
    const earlier = earlierOf(url);
    if (typeof earlier === "string") return earlier;
    const known = files.knownChangeAmong(earlier.metadata.used?.files ?? []);
    if (known) return changeOf(known);
    const checked = await paced((visit) => check(visit, earlier))(request);
    return checked?.carriedFrom ? checked : (checked?.renderedBecause ?? "the server did not answer as before");
  }

  const download = paced(client.visit);
  return {
    close: client.close,
    async plain(request) {
      const answer = isShutOut(request.url) ? undefined : await client.visit(request);
      return answer && !isRefused(answer) ? answer : undefined;
    },
    async fetch(request) {
      if (request.interaction || (request.isAnonymous && !request.download)) return inBrowser(request);
      // So that an unchanged site needs no browser at all.
      if (request.download) {
        const answer = isShutOut(request.url) ? undefined : await download(request);
        return answer && !isRefused(answer) ? answer : inBrowser(request);
      }
      const outcome = await carriedOrWhyNot(request);
      if (typeof outcome !== "string") return outcome;
      const capture = await inBrowser(request);
      return capture && { ...capture, renderedBecause: outcome };
    },
  };
}
