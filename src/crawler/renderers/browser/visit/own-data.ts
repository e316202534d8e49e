// Which of a page's pending requests it is still loading, as against a poll, or a stranger's widget at work.
import { siteOf } from "../../../../cache/hosts.ts";
import type { LoggedRequest } from "./logged-request.ts";

/** These stay open until the server has news. */
const LONG_POLL =
  /socket\.io|engine\.io|sockjs|signalr|cometd|message-bus|long-?poll|\/(?:poll|polling|Listen\/channel)(?:[/?.]|$)/i;
/** A timestamp or a random number, which keeps a request out of caches, and how far a poll has come. */
const ONE_OFF = /\d{10,}|0\.\d{6,}|(?<=[?&](?:after|since|seq|last\w*)=)[^&]*/gi;

/** The same for a request and its repeats. */
export const repeatKey = ({ url, body = "" }: LoggedRequest): string => `${url} ${body}`.replace(ONE_OFF, "");

/** Two ports of one host are two sites. */
export function siteAndPort(url: string | undefined): string | undefined {
  const parsed = URL.parse(url ?? "");
  return parsed ? `${siteOf(parsed.hostname)}:${parsed.port}` : undefined;
}

/** Tells whether a URL is of the page's own site. */
export function ownSites(all: LoggedRequest[], page: string): (url: string) => boolean {
  // A site's bundle may lie on a CDN, and then its style sheet does too.
  const styled = all.filter(({ type, isInSource }) => type === "Stylesheet" && isInSource);
  const sites = new Set([page, ...styled.map(({ url }) => url)].map(siteAndPort));
  return (url) => sites.has(siteAndPort(url));
}

/** The scripts and data of the page's site, and the data that the site's scripts ask of anyone. */
export function ownAmong(pending: LoggedRequest[], all: LoggedRequest[], page: string): LoggedRequest[] {
  const isOwn = ownSites(all, page);
  const inSource = new Set(all.flatMap(({ url, isInSource }) => (isInSource ? url : [])));
  return pending.filter(({ url, type, askedBy = [], isRepeat }) => {
    if (type === "Script") return isOwn(url);
    if ((type !== "XHR" && type !== "Fetch") || isRepeat || LONG_POLL.test(url)) return false;
    // A widget talks to its own maker. A script of the source that asks a third host is doing the site's work.
    const worksForSite = (script: string): boolean =>
      isOwn(script) || (inSource.has(script) && siteAndPort(script) !== siteAndPort(url));
    return isOwn(url) || askedBy.some(worksForSite);
  });
}
