import { type HeaderList, header } from "../../cache/headers.ts";
import { domainOf } from "../../cache/url.ts";
import { saysBusy } from "../renderers/answer.ts";
import type { Capture, VisitRequest } from "../renderers/renderer.ts";
import type { Pace } from "./pacing.ts";

const TRIES = 3;
/** A server that asks for more patience than this is left until the next run. */
const LONGEST_WAIT = 120_000;
/** A host is left alone at this many points in a row. A page that stays busy is one; a long wait is `LONG_WAIT_POINTS`. */
const GIVE_UP_POINTS = 10;
const LONG_WAIT_POINTS = 4;

export type Request = Omit<VisitRequest, "signal" | "onAnswer">;

/** Visits at the host's pace, and again while it says that it is busy. Undefined once the host has been given up. */
export function withRetries(
  visit: (request: Request, answered: () => void) => Promise<Capture>,
  paceOf: (url: string) => Pace,
  warn: (message: string) => void,
): (request: Request) => Promise<Capture | undefined> {
  const points = new Map<string, number>();

  return async (request) => {
    const host = domainOf(request.url);
    const pace = paceOf(request.url);
    const isGivenUp = (): boolean => (points.get(host) ?? 0) >= GIVE_UP_POINTS;

    // Judged within the request's turn, so that the next one already knows of a complaint.
    async function attempt(tries: number, answered: () => void): Promise<{ capture: Capture; again: boolean }> {
      const capture = await visit(request, answered);
      const { status, headers, error, lost } = capture;
      // That says nothing of the host.
      if (lost) return { capture, again: false };
      // A stub that sets a cookie and reloads may have any status, and says nothing of the server's load.
      const isStub = capture.reloadBlocked && (capture.cookies ?? []).length > 0 && !request.cookies?.length;
      if (!saysBusy(capture) || error?.code === "bot-wall" || isStub) {
        if (!isGivenUp()) points.delete(host);
        pace.recover();
        return { capture, again: false };
      }
      const asked = retryAfter(headers);
      const isLong = (asked ?? 0) > LONGEST_WAIT;
      const again = !isLong && tries < TRIES;
      pace.backOff(isLong ? 0 : (asked ?? (again ? 1000 * tries : 0)));
      warn(`${host} answers with status ${status}, so the crawl slows down.`);
      if (!again) points.set(host, (points.get(host) ?? 0) + (isLong ? LONG_WAIT_POINTS : 1));
      if (isGivenUp())
        warn(`${host} keeps saying that it is busy, and is left alone. Run the same command later to resume.`);
      const what = isLong
        ? `asks for a wait of ${Math.round((asked ?? 0) / 1000)} s`
        : `still did after ${tries} tries`;
      const message = `The server answered with status ${status}, and ${what}. Run the crawl again later, perhaps with --delay.`;
      return {
        capture: { ...capture, error: { code: status === 429 ? "rate-limited" : "unavailable", message } },
        again,
      };
    }

    let last: Capture | undefined;
    // Pages that are already captured may be waiting for a robots.txt.
    for (let tries = 1, first = !!request.isRepeat || !!request.download; ; first = true) {
      const outcome = await pace.run((answered) => attempt(tries, answered), {
        first,
        unless: isGivenUp,
      });
      if (outcome?.capture.lost === "held") continue;
      last = outcome?.capture ?? last;
      if (!outcome?.again) return last;
      tries++;
    }
  };
}

/** In milliseconds. A date is measured against the server's own clock. */
export function retryAfter(headers: HeaderList): number | undefined {
  const value = header(headers, "retry-after")?.trim() ?? "";
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
  const wait = /[a-z]{3}/i.test(value)
    ? Date.parse(value) - (Date.parse(header(headers, "date") ?? "") || Date.now())
    : Number.NaN;
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}
