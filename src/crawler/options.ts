import { availableParallelism, totalmem } from "node:os";
import { z } from "zod";
import type { CacheOptions } from "../cache/place.ts";
import { flagOf } from "../cache/settings.ts";
import { RendergapError } from "../errors.ts";
import { matcher } from "./input/patterns.ts";
import { refuseWhatFirefoxLacks } from "./session/browser-choice.ts";

export const whole = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodNumber => {
  const error = `must be a whole number, ${most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`}`;
  return z.number({ error }).int({ error }).min(least, { error }).max(most, { error });
};
const HOUR_MS = 3_600_000;
export const MOST_TABS = 64;
const MOST_QUEUED = 1024;
/** A tab for each core. Four hide a server's latency on any machine, and more than eight may burden a small site. */
export const USUAL_TABS = Math.min(Math.max(availableParallelism(), 4), 8);
const MEMORY_PER_TAB = 512 * 1024 * 1024;
/** Where tabs mostly wait, a crawl adds more, up to this number. */
const MOST_ADDED = Math.min(
  16,
  Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / MEMORY_PER_TAB),
);
const flag = z.boolean().default(false);
const text = z.string().min(1, "must not be empty");
const texts = z.array(text).default([]);
const line = text.regex(/^[ -~]*$/, "must be one line of ASCII text");
const locale = text.transform((given, context) => {
  const tag = localeOf(given);
  if (!tag) context.addIssue("must be one language, or a language and a region, such as de or de-CH");
  return tag ?? z.NEVER;
});

/** In its usual spelling: `de-CH` for `de_ch`. */
export function localeOf(given: string): string | undefined {
  const tag = given.trim().replaceAll("_", "-");
  return /^[a-z]{2,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?$/i.test(tag) ? Intl.getCanonicalLocales(tag)[0] : undefined;
}

/** The title is the option's label in the web app. There, and in a config file's editor, the description is its hint. */
const named = <T extends z.ZodType>(rule: T, title: string, description?: string): T =>
  rule.meta({ title, description });

/** The options of a crawl, with their defaults. The library, the config file and the web form all follow it. */
export const crawlSchema = z.strictObject({
  cache: named(z.string().optional(), "Cache", "The cache's folder."),
  app: named(z.string().optional(), "Project", "Keeps crawls apart, such as a phone's from a desktop's."),
  date: named(z.string().optional(), "Date", "YYYY-MM-DD. Default: today."),
  refresh: named(flag, "Replace today's pages", "Fetches pages again that are already stored for the date."),
  again: named(flag, "Crawl again", "Makes a further crawl of the day, and keeps the earlier ones."),
  incremental: named(
    flag,
    "Render only what has changed",
    "A page whose source, scripts, styles and data are as in the latest crawl keeps its DOM from then.",
  ),

  depth: named(whole(0).default(1), "Clicks deep", "0 follows no link."),
  maxPages: named(whole(1).default(500), "Page limit"),
  include: named(texts, "Follow only", "Parts of the URLs to follow, such as /blog/. * stands for anything."),
  exclude: named(texts, "Leave out", "Parts of the URLs to leave out, such as /cart or *.pdf$."),
  subdomains: named(flag, "Also subdomains"),
  external: named(flag, "Check links to other sites"),
  ignoreParam: named(texts, "Parameters to drop", 'Such as sort. "tracking" stands for the usual ones.'),
  trapLimit: named(whole(1).default(50), "Pages per endless pattern", "Such as a calendar, or a shop's filters."),
  order: named(
    z.enum(["links", "random"], 'must be "links" or "random"').default("links"),
    "Order",
    "By links, or a random sample.",
  ),
  seed: named(whole(0).default(1), "Number of the sample", "The same number gives the same sample."),
  sitemap: named(
    z.union([z.boolean(), text]).default(false),
    "Also the pages in the sitemap",
    "Without an address, robots.txt is asked for one, and then /sitemap.xml is tried.",
  ),

  concurrency: named(
    whole(1, MOST_TABS).default(USUAL_TABS),
    "Pages at a time",
    "Without a number, the crawl finds one that suits the machine and the site.",
  ),
  delay: named(whole(0, HOUR_MS).default(0), "Pause between pages", "In milliseconds, for each host."),
  timeout: named(
    z
      .number("must be a number of seconds")
      .positive("must be more than 0")
      .max(3600, "must be 3600 or less")
      .default(30),
    "Seconds for a page",
  ),
  ignoreRobots: named(flag, "Disregard robots.txt", "For your own site only."),
  allowTracking: named(flag, "Allow tracking", "Analytics counts each page as a visit, and ad pixels fire."),
  block: named(texts, "Requests to stop", "Parts of the URLs that pages may not load, such as /chat-widget/."),

  render: named(z.boolean().default(true), "Run JavaScript", "Without it, only headers and source are stored."),
  wait: named(whole(0, HOUR_MS).optional(), "Fixed wait", "Milliseconds of real time after a page has loaded."),
  waitFor: named(text.optional(), "Wait for an element", "A CSS selector."),
  interact: named(flag, "Hover, click and scroll", "Finds the links that only a person finds."),
  screenshot: named(flag, "Take screenshots"),
  assets: named(flag, "Keep scripts, styles and data"),
  aria: named(flag, "Keep the accessibility snapshot"),
  userAgent: named(line.optional(), "User agent", "A whole one, or a bot's name such as googlebot."),
  mobile: named(flag, "As a phone"),
  locale: named(locale.optional(), "Language", "Such as de or de-CH."),
  keepCookies: named(flag, "Carry cookies from page to page", "Googlebot does not."),

  browser: named(
    text.optional(),
    "Browser",
    "chromium or firefox, or the path of a Chromium, Chrome, Edge or Firefox.",
  ),
  headed: named(flag, "Show the browser's window"),
  stealth: named(flag, "Hide the signs of automation"),
  insecure: named(flag, "Accept a bad certificate", "As on a staging site."),
  proxy: named(text.optional(), "Proxy", "Such as http://user:password@host:port."),
  profile: named(text.optional(), "Profile", "A name under which a signed-in session is kept."),
  cookies: named(text.optional(), "Cookie file", "The path of one in Netscape's or Playwright's format."),
  header: named(texts, "Headers", "Each as Name: value. They go to the crawled hosts only."),
  auth: named(
    text.regex(/:/, "must be written as user:password").optional(),
    "User name and password",
    "For a site on which the browser itself asks for them.",
  ),
  keepSecrets: named(flag, "Keep secrets", "Cookies and credentials are not redacted in the cache."),

  queue: named(text.optional(), "Queue", "The URL of a Redis, whose workers render the pages."),
  shareCredentials: named(flag, "Share credentials", "Lets logins, cookies and headers pass through that Redis."),
});

/** Workers are given as many pages as they have tabs for, unless the user sets a bound. */
const queuedSchema = crawlSchema.extend({ concurrency: whole(1, MOST_QUEUED).default(MOST_QUEUED) });

export type CrawlSettings = z.input<typeof crawlSchema> & CacheOptions;
export type Options = z.output<typeof crawlSchema> & {
  /** The user has left `concurrency` open, so it is only where the crawl begins. */
  mayAddTabs?: boolean;
};

/** A fault is reported under the name of its flag. */
export function checked<T>(rules: z.ZodType<T>, given: unknown): T {
  const parsed = rules.safeParse(given);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const [name] = issue?.path ?? [];
  throw new RendergapError("usage", name ? `${flagOf(String(name))} ${issue?.message}.` : `${issue?.message}.`);
}

const NEED_BROWSER = [
  "interact",
  "wait",
  "waitFor",
  "screenshot",
  "aria",
  "assets",
  "stealth",
  "headed",
  "queue",
  "incremental",
] as const;

export function parseOptions(given: CrawlSettings): Options {
  const options = checked(given.queue ? queuedSchema : crawlSchema, given);
  const unmet = options.render ? undefined : NEED_BROWSER.find((name) => (options[name] ?? false) !== false);
  if (unmet)
    throw new RendergapError(
      "usage",
      `${flagOf(unmet)} needs a browser, and --no-render uses none. Leave one of them out.`,
    );
  if (options.render) refuseWhatFirefoxLacks(options);
  if (options.external && options.proxy?.startsWith("socks4"))
    throw new RendergapError(
      "usage",
      "--external uses no browser, so --proxy cannot be a SOCKS4 one. Use SOCKS5 or HTTP.",
    );
  // The wait is part of the page's time, so a long one needs room unless the user has set the bound.
  if (given.timeout === undefined) options.timeout += (options.wait ?? 0) / 1000;
  if ((options.wait ?? 0) >= options.timeout * 1000) {
    throw new RendergapError("usage", "--wait is longer than --timeout, which bounds the whole page. Raise --timeout.");
  }
  // A bad pattern is refused now, and not by each page.
  matcher(options.block, "--block");
  return { ...options, mayAddTabs: given.concurrency === undefined && !options.queue && !options.headed };
}

/** The most pages that can be under way. */
export const widthOf = ({ concurrency, mayAddTabs }: Options): number =>
  mayAddTabs ? Math.max(concurrency, MOST_ADDED) : concurrency;

export const DEFAULTS: Options = crawlSchema.parse({});
