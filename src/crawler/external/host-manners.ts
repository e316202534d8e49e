// How much another site is asked.

import { domainOf } from "../../cache/url.ts";
import type { Options } from "../options.ts";
import { pacing } from "../policy/pacing.ts";
import { retryAfter } from "../policy/retries.ts";
import { saysBusy } from "../renderers/answer.ts";
import type { Capture } from "../renderers/renderer.ts";
import type { AnonymousClient, Method } from "./anonymous-client.ts";

/** docs/crawling.md states these. Times are in milliseconds. */
export const HOSTS_AT_ONCE = 12;
const LEAST_GAP = 100;
const LONGEST_WAIT = 30_000;
const TIME_PER_HOST = 120_000;
/** A host is left alone at this many points in a row. A link takes two requests to be refused. */
const GIVE_UP_POINTS = 12;
const POINTS = { refused: 1, busy: 3 };

export interface PoliteClient {
  /** Each request is made once, at its host's pace. Undefined if the host is left alone. */
  ask(url: string, method: Method): Promise<Capture | undefined>;
  keepGap(url: string, milliseconds: number): void;
}

interface Host {
  points: number;
  since?: number;
}

export function withManners(client: AnonymousClient, { delay }: Options, signal: AbortSignal): PoliteClient {
  const paces = pacing({ concurrency: HOSTS_AT_ONCE, delay: Math.max(delay, LEAST_GAP) }, signal);
  const hosts = new Map<string, Host>();
  const asked = new Map<string, Promise<Capture | undefined>>();

  function hostOf(url: string): Host {
    const host = hosts.get(domainOf(url)) ?? { points: 0 };
    hosts.set(domainOf(url), host);
    return host;
  }

  function note(url: string, { status, headers, error }: Capture): void {
    const host = hostOf(url);
    const isBusy = saysBusy({ status });
    const wait = isBusy ? (retryAfter(headers) ?? 0) : 0;
    if (wait > LONGEST_WAIT) host.points = GIVE_UP_POINTS;
    else if (isBusy || error?.code === "timeout") host.points += POINTS.busy;
    else if (error || status === null || status === 403 || status > 501) host.points += POINTS.refused;
    else host.points = 0;
    if (isBusy && host.points < GIVE_UP_POINTS) paces.of(url).backOff(wait);
  }

  function inTurn(url: string, method: Method): Promise<Capture | undefined> {
    const host = hostOf(url);
    const isLeftAlone = (): boolean =>
      host.points >= GIVE_UP_POINTS || performance.now() > (host.since ?? Infinity) + TIME_PER_HOST;
    async function request(): Promise<Capture | undefined> {
      if (isLeftAlone()) return undefined;
      host.since ??= performance.now();
      const capture = await client.ask(url, method);
      note(url, capture);
      return capture;
    }
    return paces.of(url).run(request, { first: false, unless: isLeftAlone });
  }

  return {
    ask(url, method) {
      const key = `${method} ${url}`;
      const capture = asked.get(key) ?? inTurn(url, method);
      asked.set(key, capture);
      return capture;
    },
    keepGap(url, milliseconds) {
      if (milliseconds > LONGEST_WAIT) hostOf(url).points = GIVE_UP_POINTS;
      else paces.of(url).keepGap(milliseconds);
    },
  };
}
