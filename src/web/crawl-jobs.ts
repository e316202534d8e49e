import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { readCrawlRecord } from "../cache/crawl-record.ts";
import { crawlFolder } from "../cache/layout.ts";
import { isDestination, type Page } from "../cache/page.ts";
import type { DatedPlace } from "../cache/place.ts";
import { domainOf, readable } from "../cache/url.ts";
import { crawl } from "../crawler/crawl.ts";
import type { Progress } from "../crawler/frontier/breadth-first.ts";
import { startingPointsOf } from "../crawler/frontier/starting-points.ts";
import { type CrawlSettings, parseOptions } from "../crawler/options.ts";
import type { Skip } from "../crawler/policy/skip-reasons.ts";
import { isBrowserName, settingFor } from "../crawler/session/browser-choice.ts";
import { type DemoSite, demoSettings, serveDemo, serveDemoAt } from "../crawler/setup/demo-site.ts";
import { placeOfCrawl } from "../crawler/storing/crawl-date.ts";
import { requestOf } from "../crawler/storing/crawl-request.ts";
import { firstLineOf, RendergapError } from "../errors.ts";
import { counted } from "../wording.ts";
import type { CrawlOrder } from "./crawl-form/values.ts";
import { Live } from "./live.ts";
import type { CrawlKey } from "./paths.ts";

export class CrawlJob extends Live {
  readonly id = randomUUID();
  readonly control = new AbortController();
  readonly skips: Skip[] = [];
  readonly warnings: string[] = [];
  /** The newest first. */
  latest: Page[] = [];
  /** The pages that were stored before, and not fetched. */
  reused = 0;
  progress: Progress = { done: 0, waiting: 0, depth: 0 };
  /** The hosts of its pages, each with whether one of them has content. */
  readonly domains = new Map<string, boolean>();
  error?: string;
  ended: Promise<void> = Promise.resolve();
  readonly order: CrawlOrder;
  readonly place: DatedPlace;
  /** The first of its start pages, or its sitemap. */
  readonly url: string;
  readonly name: string;

  constructor(order: CrawlOrder, place: DatedPlace, [url = "", ...others]: string[]) {
    super();
    this.order = order;
    this.place = place;
    this.url = url;
    this.name = `${readable(url)}${others.length > 0 ? ` and ${counted(others.length, "other")}` : ""}`;
  }

  /** Where its pages can be read: the hosts with content or, if there is none, the last. */
  keys(): CrawlKey[] {
    const landed = [...this.domains].filter(([, hasContent]) => hasContent);
    const { app, date } = this.place;
    return (landed.length > 0 ? landed : [...this.domains].slice(-1)).map(([domain]) => ({ app, date, domain }));
  }

  writesTo({ app, date, domain }: CrawlKey): boolean {
    return this.isBusy && app === this.place.app && date === this.place.date && this.domains.has(domain);
  }
}

export interface CrawlJobs {
  /** What is being crawled already gives that crawl. */
  start(order: CrawlOrder): CrawlJob;
  /** Goes on in the same folder, on any day. */
  resume(job: CrawlJob): CrawlJob;
  startDemo(): Promise<CrawlJob>;
  all(): CrawlJob[];
  withId(id: string): CrawlJob;
  ended(): Promise<unknown>;
}

const SHOWN_PAGES = 12;

export function crawlJobs(
  { cache, app, date, browser }: CrawlSettings,
  ending: AbortSignal,
  onEnd: () => void,
): CrawlJobs {
  const jobs: CrawlJob[] = [];

  function start(order: CrawlOrder, at?: DatedPlace): CrawlJob {
    const { browser: engine, app: project = app } = order.settings;
    const chosen = isBrowserName(engine) ? settingFor(engine, browser) : browser;
    const settings = { ...order.settings, cache, date, app: project, browser: chosen };
    const options = parseOptions(settings);
    const points = startingPointsOf(order.urls, order.list, options);
    const starts = points.seeds.length > 0 ? points.seeds : [String(points.sitemap)];
    const running = jobs.find((job) => job.isBusy && job.url === starts[0]);
    if (running && isDeepStrictEqual(running.order, order)) return running;
    if (running)
      throw new RendergapError(
        "usage",
        `${running.name} is being crawled with other settings. Wait for that, or stop it.`,
      );

    const latest = placeOfCrawl(points.named, { ...settings, again: false });
    const earlier = readCrawlRecord(crawlFolder(latest, domainOf(starts[0] as string))).request;
    const goesOn =
      order.earlier === "" ? isDeepStrictEqual(earlier, requestOf(points, options)) : order.earlier !== "again";
    const place = at ?? (goesOn ? latest : placeOfCrawl(points.named, { ...settings, again: true }));
    const job = new CrawlJob(order, place, starts);
    jobs.push(job);
    const refresh = order.earlier === "refresh";
    job.ended = run(job, { ...settings, date: place.date, again: false, refresh }).finally(() => {
      onEnd();
      job.isBusy = false;
      job.changed();
    });
    return job;
  }

  async function run(job: CrawlJob, settings: CrawlSettings): Promise<void> {
    const signal = AbortSignal.any([ending, job.control.signal]);
    let shop: DemoSite | undefined;
    try {
      // The demo's shop is up only for a crawl, and that may be asked for again.
      shop = await serveDemoAt(job.url);
      if (shop) job.warnings.push("This is the demo's address, so its made-up shop was crawled.");
      const pages = crawl(job.order.urls, {
        ...settings,
        list: job.order.list,
        signal,
        onSkip: (skip) => job.skips.push(skip),
        onWarning: (message) => job.warnings.push(message),
        onProgress(progress) {
          job.progress = { ...progress };
          job.changed();
        },
      });
      for await (const page of pages) {
        const domain = domainOf(page.url);
        job.domains.set(domain, job.domains.get(domain) || isDestination(page));
        job.latest = [page, ...job.latest].slice(0, SHOWN_PAGES);
        if (page.cached) job.reused++;
        job.changed();
      }
    } catch (error) {
      if (!signal.aborted) job.error = firstLineOf(error);
    } finally {
      shop?.close();
    }
  }

  return {
    start: (order) => start(order),
    resume: ({ order, place }) => start(order, place),
    all: () => jobs,
    withId(id) {
      const job = jobs.find((one) => one.id === id);
      if (job) return job;
      throw new RendergapError(
        "not-running",
        "The server has been restarted since this crawl. Enter the same URL again, and it picks up where it stopped.",
      );
    },
    ended: () => Promise.all(jobs.map(({ ended }) => ended)),
    async startDemo() {
      const shop = await serveDemo();
      const job = start({ urls: [shop.url], list: [], settings: demoSettings(browser), earlier: "refresh" });
      void job.ended.then(shop.close);
      return job;
    },
  };
}
