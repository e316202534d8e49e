// Which data request carried each link. One link's likeness to an answer may be chance, so a block is judged as a whole.
import type { Metadata } from "../../../cache/metadata.ts";
import { readable } from "../../../cache/url.ts";
import { groupedBy } from "../../../grouping.ts";
import { valuesOf } from "./answer-values.ts";

export interface Answer {
  url: string;
  body: string;
  /** When it began to arrive, by the clock that a link's `at` is read from. */
  at: number;
}

export interface MadeLink {
  url: string;
  text: string;
  at: number;
}

interface Contents {
  values: Set<string>;
  /** The addresses among the values, and among them those of markup's links, as `addressKey` writes them. */
  addresses: Set<string>;
  hrefs: Set<string>;
}

type Read = Omit<Answer, "body"> & Contents;

/** The last few large answers, since a site may send its whole catalogue or menu to every page. */
export type RecentAnswers = Map<string, { body: string; contents: Contents }>;

interface Match {
  link: MadeLink;
  answer: Read;
  /** Whether the answer has the whole address, and not only a slug or id. */
  isWhole: boolean;
  /** What it has is too particular to be there by chance. */
  isTelling: boolean;
  hasText: boolean;
  /** The link has a folder or a query, unlike `/about`. */
  isDeep: boolean;
}

/** Of a block's links, the share that an answer must have: of their addresses or slugs, and of mere words or numbers. */
const AGREEMENT = { usual: 0.6, words: 0.9 };
/** The two clocks are read in whole milliseconds. */
const CLOCK_SLACK = 3;
const RECENT = { most: 4, leastLength: 50_000 };
/** They list routes, or words for them, and no block is drawn from them. */
const NO_CONTENT =
  /\/_nuxt\/builds\/|manifest[^/]*$|\/__manifest|\/(?:locales?|i18n|translations?|lang)\/|\/app-data\.json|\.(?:m?js|css|svg|map)$/i;
/** A router's data, with the route that it is for. */
const ROUTE_DATA = [
  /^(.*)\/(?:_payload|__data)\.json/,
  /^\/_next\/data\/[^/]+(.*?)(?:\/index)?\.json/,
  /^\/page-data(?!\/sq\/)(.*?)(?:\/index)?\/page-data\.json/,
  /^([^?]*?)(?:\/index)?(?:\.txt)?\?(?:.*&)?_rsc=/,
];

const trimmed = (path: string): string => path.replace(/\/+$/, "");

function mayCarryLinks({ url }: Answer, page: URL): boolean {
  const { pathname, search } = new URL(url);
  const route = ROUTE_DATA.map((pattern) => pattern.exec(pathname + search)?.[1]).find((found) => found !== undefined);
  const own = trimmed(page.pathname);
  // Next puts the language in front, also where the page's address has none.
  const isOwnRoute =
    route === undefined || [route, route.replace(/^\/[a-z]{2}(?:-\w+)?(?=\/|$)/, "")].map(trimmed).includes(own);
  return isOwnRoute && !NO_CONTENT.test(pathname);
}

/** An address without what a page commonly adds or drops: its own origin, a hash router's sign, and the outer slashes. */
function addressKey(address: string, page: URL): string {
  const [, host, rest = ""] = /^(?:(?:https?:)?\/\/([^/?#]*))?(.*)/s.exec(address) ?? [];
  const path = rest.replace(/^[^#]*#!?(?=\/)|#.*/gs, "").replace(/^\.*\/+|(?:\.md|\/+)(?=\?|$)/g, "");
  return readable(host && host !== page.host ? `${host}/${path}` : path);
}

function read({ body, ...answer }: Answer, page: URL, recent: RecentAnswers): Read {
  const key = `${page.host} ${answer.url}`;
  const known = recent.get(key);
  const contents = known?.body === body ? known.contents : contentsOf(body, page);
  recent.delete(key);
  if (body.length > RECENT.leastLength) recent.set(key, { body, contents });
  const [oldest = ""] = recent.keys();
  if (recent.size > RECENT.most) recent.delete(oldest);
  return { ...answer, ...contents };
}

function contentsOf(body: string, page: URL): Contents {
  const { values, hrefs } = valuesOf(body);
  const keysOf = (addresses: string[]): Set<string> => new Set(addresses.map((one) => addressKey(one, page)));
  const addresses = keysOf([...values].filter((value) => hrefs.has(value) || /[/?]|\.(?:html?|php)$/.test(value)));
  // A whole page has the site's menu, whatever it was fetched for.
  return { values, addresses, hrefs: keysOf(/<(?:html|body)[\s>]/i.test(body) ? [] : [...hrefs]) };
}

/** The ways in which an answer may write the link: whole, or as the one part that tells it from its neighbours. */
function spellingsOf(link: MadeLink, page: URL): { wholes: string[]; parts: string[]; isDeep: boolean } {
  const key = addressKey(link.url, page);
  const [path = "", query = ""] = key.split("?", 2);
  const segments = path.split("/");
  // The page may put a language or a base in front, and a parameter behind.
  const tails = segments.map((_, i) => segments.slice(i).join("/")).filter((tail) => tail.includes("/"));
  const last = (segments.at(-1) ?? "").replace(/\.(?:html?|php|aspx?)$/, "");
  const ids = [...segments.slice(0, -1), ...last.split(/[-_]/)].filter(
    (part) => /^[A-Za-z]{0,3}\d{4,}$/.test(part) && !/^(?:19|20)\d\d$/.test(part),
  );
  const parameters = [...new URLSearchParams(query)].flatMap(([name, value]) =>
    /^utm_|^ref$/.test(name) ? [] : value,
  );
  const isDeep = segments.length > 1 || query !== "";
  return { wholes: key ? [key, ...tails] : [], parts: [last, ...ids, ...parameters].filter(Boolean), isDeep };
}

function matchesOf(block: MadeLink[], answers: Read[], page: URL): Match[] {
  const spelt = block.map((link) => ({ link, ...spellingsOf(link, page) }));
  const uses = groupedBy(
    spelt.flatMap(({ wholes, parts }) => [...new Set([...wholes, ...parts])]),
    String,
  );
  // What several links share, such as a language, was not carried for any one of them.
  const isOwn = (spelling: string): boolean => uses.get(spelling)?.length === 1;
  return spelt.flatMap(({ link, wholes, parts, isDeep }) =>
    answers.flatMap((answer): Match[] => {
      if (answer.at > link.at + CLOCK_SLACK) return [];
      const whole = wholes.find((one, i) => (i === 0 || isOwn(one)) && answer.addresses.has(one));
      const part = parts.find((one) => isOwn(one) && answer.values.has(one));
      if (!whole && !part) return [];
      const isTelling = whole
        ? answer.hrefs.has(whole) || (isDeep && /[\d-]/.test(whole))
        : isDeep && /\d{4}|^(?=.{8})\w+(?:-\w+)+$/.test(part ?? "");
      const hasText = link.text !== part && answer.values.has(link.text);
      return [{ link, answer, isWhole: !!whole, isTelling, hasText, isDeep }];
    }),
  );
}

/** `matches` are those of one endpoint, which may have been asked once for each page of a list, or for each item. */
function agreed(matches: Match[], block: MadeLink[]): Match[] {
  const count = new Set(matches.map(({ link }) => link)).size;
  const share = count / block.length;
  return matches.filter(({ link, isWhole, isTelling, hasText, isDeep }) => {
    if (share < AGREEMENT.usual) return isTelling && isWhole && hasText;
    if (isTelling) return true;
    if (isWhole) return count > 1 || hasText || isDeep;
    const isWord = !isDeep || /[/=]\d{1,2}\/?$/.test(link.url);
    return isWord ? share >= AGREEMENT.words && (count > 2 || (count > 1 && hasText)) : count > 1 || hasText;
  });
}

const endpointOf = ({ answer }: Match): string => answer.url.replace(/\?.*|\d+/g, "");

export function dataOrigins(
  blocks: MadeLink[][],
  given: Answer[],
  pageUrl: string,
  recent: RecentAnswers,
): NonNullable<Metadata["dataFrom"]> {
  const page = new URL(pageUrl);
  const answers = given.filter((answer) => mayCarryLinks(answer, page)).map((answer) => read(answer, page, recent));
  const carried = blocks.flatMap((block) => {
    const endpoints = [...groupedBy(matchesOf(block, answers, page), endpointOf).values()];
    const ranked = endpoints
      .map((matches) => [...groupedBy(agreed(matches, block), ({ answer }) => answer).values()])
      .map((byAnswer) => byAnswer.sort((a, b) => b.length - a.length).flat())
      .map((matches) => {
        const links = groupedBy(matches, ({ link }) => link);
        const weights = [...links.values()].map(([first]) => 4 + Number(first?.isWhole) * 2 + Number(first?.hasText));
        return { matches, weight: weights.reduce((sum, weight) => sum + weight, 0) };
      })
      // Of two that have as much, the earlier is the list, and the later was asked about its items.
      .sort((a, b) => b.weight - a.weight);
    const firsts = groupedBy(
      ranked.flatMap(({ matches }) => matches),
      ({ link }) => link,
    );
    return block.flatMap((link) => firsts.get(link)?.[0] ?? []);
  });
  return [...groupedBy(carried, ({ answer }) => answer.url)].map(([url, matches]) => ({
    url,
    links: matches.map(({ link }) => link.url),
  }));
}
