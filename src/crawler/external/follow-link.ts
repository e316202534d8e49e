// From a link to another site to its answer.

import type { ExternalAnswer } from "../../cache/external-links.ts";
import { webAddress, withoutFragment } from "../../cache/url.ts";
import { siteRules } from "../policy/robots.ts";
import { saysBusy } from "../renderers/answer.ts";
import type { Capture } from "../renderers/renderer.ts";
import type { Method } from "./anonymous-client.ts";
import type { HostAddresses } from "./host-addresses.ts";
import type { PoliteClient } from "./host-manners.ts";
import type { LeftAlone } from "./left-alone.ts";

const MOST_REDIRECTS = 10;
/** Any other error may be meant for us alone, or for this minute. */
const DEAD = new Set([404, 410, 500]);

interface Ways {
  client: PoliteClient;
  addresses: HostAddresses;
  leftAlone: LeftAlone;
  /** The crawled site lies in a private network, so its links may too. */
  isPrivateSite: boolean;
}

/** Where a chain of redirects ended: with an answer, or with the reason why it was not followed on. */
type End = { url: string; capture: Capture } | { url: string; stop: ExternalAnswer };

const unknown = (reason: string): ExternalAnswer => ({ result: "unknown", reason });

/** Gives a link's answer. A host that is not there is `unknown` so far, since the fault may be this machine's. */
export function linkFollower({
  client,
  addresses,
  leftAlone,
  isPrivateSite,
}: Ways): (url: string) => Promise<ExternalAnswer> {
  const rulesOf = siteRules(async (start) => {
    const end = await follow(start, "robots");
    // A robots.txt that cannot be followed counts as none.
    return { url: end.url, ...("capture" in end ? end.capture : { status: 404, headers: [] }) };
  });

  async function robotsRefusal(url: string): Promise<ExternalAnswer | undefined> {
    const { error, unavailable, allows, crawlDelay } = await rulesOf(url);
    if (error || unavailable) return unknown(error?.code ?? "robots-unavailable");
    client.keepGap(url, crawlDelay);
    return allows(url) ? undefined : unknown("robots");
  }

  async function follow(start: string, method: Method): Promise<End> {
    const seen = new Set<string>();
    let mayBePrivate = isPrivateSite;
    for (let url = start; ; ) {
      // Without cookies, a round that would end in a browser goes on for ever.
      if (seen.has(url) || seen.add(url).size > MOST_REDIRECTS + 1) return { url, stop: unknown("too-many-redirects") };
      const reason = method === "robots" && url === start ? undefined : leftAlone({ url, text: "" });
      if (reason) return { url, stop: { result: "skipped", reason } };
      const network = await addresses.networkOf(url);
      mayBePrivate &&= network === "private";
      if (network === "machine" || (network === "private" && !mayBePrivate))
        return { url, stop: { result: "skipped", reason: "private-network" } };
      const refusal = method === "robots" ? undefined : await robotsRefusal(url);
      const capture = refusal ? undefined : await client.ask(url, method);
      if (!capture) return { url, stop: refusal ?? unknown("host-left-alone") };
      // A redirect to `mailto:` or to an app is an answer.
      const next = !capture.error && capture.redirectsTo && webAddress(capture.redirectsTo);
      if (!next) return { url, capture };
      url = withoutFragment(next);
    }
  }

  return async (link) => {
    const start = withoutFragment(link);
    let end = await follow(start, "HEAD");
    let answer = answerOf(end);
    // Many servers get HEAD wrong, so only a GET can show that a link is broken.
    const wasAsked = "capture" in end || end.url !== start || answer.reason === "too-many-redirects";
    if (wasAsked && (answer.result === "broken" || answer.result === "unknown")) {
      const { status } = answer;
      end = await follow(start, "GET");
      answer = answerOf(end);
      // It was this very answer that had the host left alone.
      if (answer.reason === "host-left-alone" && saysBusy({ status })) answer = { result: "unknown", status };
    }
    return { ...answer, ...(end.url !== start && { redirectsTo: end.url }) };
  };
}

function answerOf(end: End): ExternalAnswer {
  if ("stop" in end) return end.stop;
  const { status, error } = end.capture;
  if (error || status === null) return { ...unknown(error?.code ?? "network-error"), ...(status && { status }) };
  return { result: status < 400 ? "ok" : DEAD.has(status) ? "broken" : "unknown", status };
}
