// How many pages a crawl has under way, where the user has not said. On a distant site its tabs mostly wait.

import { cpus } from "node:os";
import { domainOf } from "../../cache/url.ts";
import { saysBusy } from "../renderers/answer.ts";
import type { Capture } from "../renderers/renderer.ts";

const LOOK_EVERY = 500;
/** In cores. Between the two, the count stays as it is. */
const IDLE = { enough: 0.45, none: 0.08 };
/** A host's answers are judged by the median of so many. */
const ANSWERS = 5;
/** A host is strained once it takes so much longer than at its best. */
const STRAIN = { times: 1.5, milliseconds: 60 };

/** The machine's cores, and how many of them were idle since the last reading. */
export type ReadLoad = () => { cores: number; idle: number };

export function machineLoad(): ReadLoad {
  function totals(): { cores: number; idle: number; all: number } {
    const times = cpus().map((core) => core.times);
    const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
    return { cores: times.length, idle: sum(times.map(({ idle }) => idle)), all: sum(times.flatMap(Object.values)) };
  }
  let last = totals();
  return () => {
    const before = last;
    last = totals();
    return { cores: last.cores, idle: (last.cores * (last.idle - before.idle)) / (last.all - before.all) || 0 };
  };
}

interface Answered extends Pick<Capture, "status" | "timings" | "error"> {
  url: string;
  /** How many pages were under way, this one among them. */
  underWay: number;
}

/** Hears of each finished page, and returns the count from then on: more while cores are idle and no host is strained. */
export function tabCount(
  { least, most }: { least: number; most: number },
  readLoad = machineLoad(),
  now = (): number => performance.now(),
): (page: Answered) => number {
  const hosts = new Map<string, { latest: number[]; best: number }>();
  let [count, ceiling, lookedAt] = [least, most, now()];

  /** Undefined until the host has answered often enough. */
  function isStrained(url: string, took: number): boolean | undefined {
    const host = hosts.get(domainOf(url)) ?? { latest: [], best: Infinity };
    hosts.set(domainOf(url), host);
    host.latest = [...host.latest, took].slice(-ANSWERS);
    if (host.latest.length < ANSWERS) return undefined;
    const usual = host.latest.toSorted((a, b) => a - b)[ANSWERS >> 1] ?? 0;
    host.best = Math.min(host.best, usual);
    return usual > host.best * STRAIN.times + STRAIN.milliseconds;
  }

  return ({ url, status, timings, error, underWay }) => {
    if (saysBusy({ status }) || (status === null && error?.code === "timeout")) [count, ceiling] = [least, least];
    const strained = timings?.response === undefined ? undefined : isStrained(url, timings.response);
    if (strained === undefined || now() - lookedAt < LOOK_EVERY) return count;
    lookedAt = now();
    const { cores, idle } = readLoad();
    if (strained || idle < IDLE.none) count = Math.max(count - Math.ceil(count / 8), least);
    else if (idle >= IDLE.enough && underWay >= count)
      count = Math.min(count + Math.ceil(count * Math.min(idle / (cores - idle), 1)), ceiling);
    return count;
  };
}
