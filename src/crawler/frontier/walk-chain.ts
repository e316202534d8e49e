// Goes where a browser would, with a jar of cookies that begins empty and lasts for one chain.
import { cookieValues } from "../../cache/headers.ts";
import { comparable, domainOf, pageUrl, withoutAnchor } from "../../cache/url.ts";
import { LIMITS } from "../../limits.ts";
import type { WebStorage } from "../in-page/web-storage.ts";
import type { Fetcher } from "../policy/fetcher.ts";
import { namesWayBack, remembersPage } from "../policy/return-address.ts";
import type { Capture } from "../renderers/renderer.ts";
import type { Cookie } from "../session/cookie.ts";
import { withChanges } from "../session/cookie-changes.ts";
import type { Visited } from "../storing/store.ts";
import type { Admission } from "./admission.ts";
import type { Entry, Frontier } from "./frontier.ts";
import { answerOf, type Hop, isPermanent, type Role, requestsOf, targetOf } from "./hop.ts";
import type { KnownHops } from "./known-hops.ts";

export interface WalkOptions extends Pick<Admission, "admits" | "liesOutside"> {
  frontier: Frontier;
  fetcher: Fetcher;
  known: KnownHops;
  /** The crawl keeps cookies beyond the chain's own, so any URL may answer differently the next time. */
  keepsCookies: boolean;
  stored(entry: Entry): Visited | undefined;
}

/** What the chain will ask for next. `address` may have a fragment or a session id, which the entry's URL has not. */
interface Step extends Pick<Hop, "entry" | "role" | "recordedTarget"> {
  address: string;
}

/** A page may send a new visitor round twice, as for a region and then for consent. */
const MOST_VISITS = 3;

/** The hops from a claimed entry to where it leads, each URL once: a round that comes back to a hop is folded into it. */
export async function walkChain(start: Entry, options: WalkOptions): Promise<Hop[]> {
  const { frontier, fetcher, known, keepsCookies, admits, liesOutside } = options;
  const hops: Hop[] = [];
  /** For each visit to a URL, all that the server was told with it. */
  const visits = new Map<string, string[]>();
  let cookies: Cookie[] = [];
  const storage = new Map<string, WebStorage | undefined>();
  let referrer: string | undefined;
  let hasReloaded = false;

  const placeOf = (url: string): number => hops.findIndex(({ entry }) => comparable(entry.url) === comparable(url));
  const told = (address: string): string =>
    JSON.stringify([
      address,
      cookies.map(({ name, value }) => [name, value]).sort(),
      storage.get(new URL(address).origin),
    ]);

  async function visit({ entry, role, address, recordedTarget }: Step): Promise<Hop | undefined> {
    const key = comparable(entry.url);
    const stored = role === "own" && !visits.has(key) ? options.stored(entry) : undefined;
    visits.set(key, [...(visits.get(key) ?? []), told(address)]);
    // A stored redirect says where another visitor was sent.
    if (stored && !(stored.page.redirectsTo && cookies.length > 0)) return { entry, role, stored, via: [] };

    const { origin } = new URL(address);
    const given = { cookies, storage: storage.get(origin), referrer };
    const capture = await fetcher.page({ ...given, url: address, isAnonymous: role === "foreign" });
    if (typeof capture === "string") {
      if (role !== "shared" && placeOf(entry.url) < 0) frontier.leaveOut(entry, capture);
      return stored && { entry, role, stored, via: [] };
    }
    cookies = withChanges(cookies, capture.cookies);
    storage.set(origin, capture.storage ?? given.storage);
    if (capture.redirectsTo && capture.redirectKind !== "http") referrer = address;
    return stored
      ? { entry, role: "shared", capture, stored, via: [], recordedTarget: stored.page.redirectsTo }
      : { entry, role, capture, via: [], recordedTarget, hadCookies: given.cookies.length > 0 };
  }

  /** Coming back is worth a request only if the answer could differ. */
  function back({ entry, role, recordedTarget }: Hop, address: string): Step | undefined {
    const before = visits.get(comparable(entry.url)) ?? [];
    const wasAbroad = before.length === 1 && hops.at(-1)?.role === "foreign";
    const mayDiffer = keepsCookies || wasAbroad || before.at(-1) !== told(address);
    // Rounds within rounds would multiply.
    const hasRoom = before.length < MOST_VISITS && visits.size <= LIMITS.redirectHops;
    return mayDiffer && hasRoom ? { entry, role, recordedTarget, address } : undefined;
  }

  function reload(hop: Hop, { reloadBlocked }: Capture, address: string): Step | undefined {
    if (!reloadBlocked || hasReloaded) return undefined;
    hasReloaded = true;
    const before = visits.get(comparable(hop.entry.url))?.at(-1);
    return keepsCookies || before !== told(address) ? back(hop, withoutAnchor(address)) : undefined;
  }

  async function after(hop: Hop, address: string): Promise<Step | undefined> {
    const { status, redirectsTo: whole, error } = answerOf(hop);
    if (!whole) return hop.capture && reload(hop, hop.capture, address);
    const url = pageUrl(whole);
    if (!url || error || hops.length > LIMITS.redirectHops) return undefined;
    const earlier = hops[placeOf(url)];
    if (earlier) return back(earlier, whole);

    const entry: Entry = { ...start, url, referrer: hop.entry.url };
    const pages = hops.filter(({ role }) => role !== "foreign").map((own) => own.entry.url);
    const hasWayBack = namesWayBack(whole, pages);
    // The fragment may be meant for a script that sends the visitor back. Else it would only scroll the page.
    const step = (role: Role): Step => ({
      entry,
      role,
      address: hasWayBack || hop.role === "foreign" ? whole : withoutAnchor(whole),
    });
    const claimed = (): Step | undefined =>
      !frontier.isClaimed(url) && admits(entry) && frontier.claim(url) ? step("own") : undefined;
    // Where a stored redirect leads was settled when it was stored.
    if (!hop.capture) return claimed();

    const outside = liesOutside(entry);
    if (outside === "hosts" && hasWayBack) return step("foreign");
    if (outside === "hosts" && hop.role === "foreign")
      return domainOf(url) === domainOf(hop.entry.url) ? step("foreign") : undefined;
    if (outside !== "include" && !frontier.isClaimed(url)) return claimed();

    // It is not this chain's to store, and is asked only if it may send this visitor elsewhere than the one before.
    const hasSign = hasWayBack || cookies.length > 0;
    const other = await known.of(url);
    const isRemembered = !isPermanent(status) && cookies.some(({ value }) => remembersPage(value, pages));
    const passes = other
      ? isRemembered || (other.target !== undefined && (hasSign || other.hadCookies || keepsCookies))
      : hasSign && !isPermanent(status);
    if (!passes) return claimed();
    return { ...step("shared"), recordedTarget: outside ? undefined : other?.target };
  }

  /** Where all tabs share their cookies, another chain may have replaced the one that said where to come back to. */
  function afterMixUp(): Step | undefined {
    const [first, second] = hops;
    if (!keepsCookies || !first?.capture || !second || !targetOf(second) || first.via.length > 0) return undefined;
    const values = cookieValues(first.capture.headers);
    // What a script has set is not seen.
    const mayRemember =
      first.capture.redirectKind === "js" || values.some((value) => remembersPage(value, [start.url]));
    return mayRemember ? back(first, start.url) : undefined;
  }

  for (let step: Step | undefined = { entry: start, role: "own", address: start.url }; step; ) {
    const { entry, role, address }: Step = step;
    const place = placeOf(entry.url);
    const visiting = visit(step);
    if (place < 0 && (role === "own" || (role === "shared" && !step.recordedTarget)))
      known.learn(
        entry.url,
        visiting.then((hop) => ({ target: hop && targetOf(hop), hadCookies: cookies.length > 0 })),
      );
    const hop = await visiting;
    if (!hop) break;
    const round = place < 0 ? [] : hops.splice(place);
    for (const passed of round.slice(1)) if (passed.role === "own" || passed.stored) frontier.release(passed.entry.url);
    hops.push({ ...hop, via: round.flatMap(requestsOf) });
    if (place >= 0 && role === "own") known.learn(entry.url, { target: targetOf(hop), hadCookies: true });
    step = (await after(hop, address)) ?? afterMixUp();
  }
  return hops;
}
