import { type Command, Option } from "commander";
import { RendergapError } from "../../src/errors.ts";
import { type CommonFlags, command, numeric, repeated } from "../common-options.ts";
import type { TypedSettings } from "../crawl-from-config.ts";
import { warn } from "../printing/terminal.ts";

interface Flags extends Pick<CommonFlags, "json">, TypedSettings {
  urls?: string;
  column?: string;
}

export const browserOptions = (target: Command): Command =>
  target
    .option("--browser <name|path>", "firefox or chromium (the default), or the path of a browser")
    .option("--stealth", "hide the usual signs of an automated browser")
    .option("--insecure", "accept a bad certificate, as on a staging site")
    .option("--proxy <url>", "such as http://user:password@host:port");

export const crawl: Command = command("crawl", "visit pages in a browser, store them, and say what needs JavaScript")
  .argument("[url...]", "where to begin, such as example.com (default: the config file's crawl.urls)")
  .optionsGroup("What to crawl:")
  .option("--urls <file>", "a text, CSV, TSV or xlsx file of URLs, or - for standard input")
  .option("--column <name>", "the file's column with the URLs: its header, number or letter")
  .option("--sitemap [url]", "also crawl the pages in the site's sitemaps, or in this one")
  .option("--depth <n>", "how many clicks to go (default: 1)", numeric)
  .option("--max-pages <n>", "stop at this many pages (default: 500)", numeric)
  .option("--include <pattern>", "follow only links that match, such as /blog/ (repeatable)", repeated)
  .option("--exclude <pattern>", "leave out URLs that match, such as '*.pdf$' (repeatable)", repeated)
  .option("--subdomains", "also crawl the site's subdomains")
  .option("--external", "also check each link to another site, once")
  .option("--ignore-param <name>", 'drop this query parameter; "tracking" drops the usual ones (repeatable)', repeated)
  .option("--trap-limit <n>", "pages per calendar, facet or other endless pattern (default: 50)", numeric)
  .addOption(new Option("--order <order>", "random takes a sample (default: links)").choices(["links", "random"]))
  .option("--seed <n>", "the same number gives the same sample (default: 1)", numeric)
  .option("--refresh", "fetch pages again that are already stored for the date")
  .option("--again", "make a further crawl today and keep the first, so that changes can compare them")
  .option("--incremental", "render only the pages that have changed since the latest crawl, and carry the rest over")
  .optionsGroup("Manners:")
  .option("--concurrency <n>", "pages at a time (default: 4 to 8, and up to 16 while they mostly wait)", numeric)
  .option("--delay <ms>", "between two pages of one host (default: 0)", numeric)
  .option("--timeout <seconds>", "for one whole page (default: 30)", numeric)
  .option("--ignore-robots", "disregard robots.txt: for your own site only")
  .option("--allow-tracking", "let analytics count each page as a visit, and ad pixels fire")
  .option(
    "--block <pattern>",
    "stop a page's requests for URLs that match, such as /chat-widget/ (repeatable)",
    repeated,
  )
  .optionsGroup("Capture:")
  .addOption(new Option("--render").hideHelp())
  .option("--no-render", "use no browser: store only headers and source")
  .option("--wait <ms>", "wait this long in real time after load, with nothing sped up", numeric)
  .option("--wait-for <selector>", "wait until this CSS selector matches")
  .option("--interact", "also hover, click and scroll, for the links that only a person finds")
  .option("--screenshot", "also save a full-page PNG")
  .option("--aria", "also save the browser's accessibility snapshot")
  .option("--assets", "also save the scripts, styles and JSON that pages load")
  .optionsGroup("Identity:")
  .option("--user-agent <text>", "a user agent, or a bot's name such as googlebot or gptbot")
  .option("--mobile", "emulate a phone")
  .option("--locale <language>", "the browser's language, such as de or de-CH (default: en-US)")
  .option("--keep-cookies", "carry the server's cookies from page to page, which Googlebot does not")
  .option("--profile <name>", "keep cookies and storage across runs; see the login command")
  .option("--cookies <file>", "in Netscape's or Playwright's format")
  .option("--header <line>", "'Name: value', sent to the crawled hosts only (repeatable)", repeated)
  .option("--auth <user:password>", "basic authentication, for the crawled hosts only")
  .option("--keep-secrets", "do not redact cookies and credentials in the cache")
  .optionsGroup("More machines:")
  .option("--queue <redis-url>", "let the workers of this Redis render; see the worker command")
  .option("--share-credentials", "let logins, cookies and headers pass through Redis to the workers")
  .optionsGroup("Browser:")
  .option("--headed", "show the browser's window");

for (const { long = "" } of [...browserOptions(crawl).options])
  if (!/^--(?:no-.*|render|config|cache|app|date|json|urls|column)$/.test(long))
    crawl.addOption(new Option(long.replace("--", "--no-")).hideHelp());
crawl.addHelpText("after", "\nTo undo what the config file sets, put no- before the flag: --no-mobile, --no-exclude.");

crawl.action(async (given: string[], { urls: file, column, json, ...flags }: Flags) => {
  if (column !== undefined && file === undefined)
    throw new RendergapError("usage", "--column belongs to a file. Name it with --urls.");
  let listed: string[] = [];
  if (file !== undefined) {
    const { readUrlList } = await import("../../src/crawler/input/url-list.ts");
    listed = await readUrlList(file === "-" ? process.stdin : file, { column, onWarning: warn });
  }
  const [{ crawlFromConfig }, { runCrawl }] = await Promise.all([
    import("../crawl-from-config.ts"),
    import("../run-crawl.ts"),
  ]);
  const { urls, settings } = crawlFromConfig([...given, ...listed], flags);
  await runCrawl([...given, ...urls], { ...settings, json }, listed);
});
