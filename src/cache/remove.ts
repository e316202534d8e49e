import { readdirSync, realpathSync, rmdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { firstLineOf, RendergapError } from "../errors.ts";
import { removeLeftovers } from "../processes.ts";
import { remove, rename } from "../rename-and-remove.ts";
import { firstOf } from "../wording.ts";
import { byDate, isDate } from "./dates.ts";
import { domainFolder } from "./folder-names.ts";
import { countStoredPages, crawlFolder, storedDomains, subfolders } from "./layout.ts";
import { eraseFromIndex } from "./page-index.ts";
import { type CacheOptions, type Place, placeOf } from "./place.ts";
import { typedDomain } from "./url.ts";
import { writerOf } from "./writer.ts";

/** One domain's pages of one date. */
export interface StoredCrawl {
  domain: string;
  date: string;
  /** Absolute. */
  folder: string;
  /** How many URLs it holds. */
  urls: number;
}

/** What `removeCrawls` would remove, oldest first. It throws whatever that would refuse with. */
export function crawlsToRemove(typed: string, options: CacheOptions = {}): StoredCrawl[] {
  const [domain, place] = [typedDomain(typed), placeOf(options)];
  const stored = subfolders(join(place.root, place.app, domainFolder(domain)))
    .filter(isDate)
    .sort(byDate);
  const dates = stored.filter((date) => date === (place.date ?? date));
  if (dates.length === 0) throw nothingToRemove(domain, place, stored);
  return dates.map((date) => {
    const folder = crawlFolder({ ...place, date }, domain);
    refuseLinks(place.root, folder);
    const writer = writerOf(place.root, folder);
    if (writer)
      throw new RendergapError(
        "crawl-running",
        `The crawl of ${domain} of ${date} is still running (process ${writer}), so nothing was removed. Let it end, or stop it.`,
      );
    return { domain, date, folder, urls: countStoredPages(folder) };
  });
}

/** Deletes a domain's crawl of `date` or, without one, all its crawls in the app. There is no way back. */
export function removeCrawls(domain: string, options: CacheOptions = {}): StoredCrawl[] {
  const crawls = crawlsToRemove(domain, options);
  const { root, app } = placeOf(options);
  removeLeftovers(join(root, app), /^\.removed-(\d+)-/);
  const gone: string[] = [];
  try {
    for (const { folder, date, domain: host } of crawls) {
      // No reader looks at a name with a dot, so the crawl goes at once however long its files take.
      const hidden = join(root, app, `.removed-${process.pid}-${domainFolder(host).slice(0, 100)}-${date}`);
      explained(folder, () => rename(folder, hidden));
      gone.push(folder);
      explained(hidden, () => remove(hidden));
      removeIfEmpty(dirname(folder));
    }
  } finally {
    eraseFromIndex(root, gone);
  }
  return crawls;
}

/** A cache may come from someone else, and a link in it may lead anywhere. Links within a crawl are never followed. */
function refuseLinks(root: string, folder: string): void {
  const real = explained(folder, () => realpathSync(folder));
  if (real.normalize() === join(realpathSync(root), relative(root, folder)).normalize()) return;
  throw new RendergapError(
    "linked-folder",
    `${folder} leads through a link to ${real}, so nothing was removed. If that folder should go, delete it yourself.`,
  );
}

function removeIfEmpty(folder: string): void {
  // macOS leaves this file in each folder that is looked at.
  if (readdirSync(folder).some((name) => name !== ".DS_Store")) return;
  try {
    remove(join(folder, ".DS_Store"));
    rmdirSync(folder);
  } catch {
    // A new crawl has just begun to use it.
  }
}

function explained<T>(folder: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const message = `Cannot remove ${folder} (${firstLineOf(cause).split(",", 1)[0]}). Close what has its files open, and check that you may change them.`;
    throw new RendergapError("cache-unwritable", message, { cause });
  }
}

function nothingToRemove(domain: string, place: Place, dates: string[]): RendergapError {
  const domains = firstOf(storedDomains(place), 5, String).join(", ");
  return new RendergapError(
    "not-cached",
    dates.length > 0
      ? `${domain} has no crawl of ${place.date}. Its dates: ${dates.join(", ")}.`
      : `${domain} is not in the cache at ${place.root} (app "${place.app}").${domains && ` It has pages of ${domains}.`}`,
  );
}
