// What is worked out from a whole site, kept for as long as nothing that it rests on changes.

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { attach, type Connection, isDamage, openScratchDatabase } from "../../cache/database.ts";
import { crawlFolder, storedDates, storedDomains } from "../../cache/layout.ts";
import { placeOf } from "../../cache/place.ts";
import { draftOf, removeSiteIndexes, siteIndexFile } from "../../cache/site-index-files.ts";
import { crawlStamp } from "../../cache/stamps.ts";
import { codeOf } from "../../errors.ts";
import { packageFile } from "../../package-files.ts";
import { rename, tryToRemove } from "../../rename-and-remove.ts";
import type { Site } from "../site.ts";
import type { CacheReader, OpenCacheOptions, ReaderOptions } from "./cache-reader.ts";
import { hostOf, isDomain } from "./target.ts";

export interface IndexName {
  /** Also that of its schema in `db`. */
  name: string;
  /** Whatever it depends on besides the crawls' folders and the code. */
  restsOn?: unknown;
}

/** It takes long to load, and is not needed while the indexes are current. */
export type OpenReader = (options: ReaderOptions) => CacheReader;

export interface SiteIndexes {
  db(): Connection;
  /** False if there is none, or it is out of date. */
  attachKept(index: IndexName): boolean;
  /** `fill` makes the tables. They are kept if the site is large and the cache can be written. */
  attachNew(index: IndexName, openReader: OpenReader, fill: (site: Site) => void): void;
  site(openReader: OpenReader): Site;
  /** Whether `error` came of a damaged file. Then all is detached, and from here on no kept index is used. */
  recoversFrom(error: unknown): boolean;
  close(): void;
}

/** A smaller site is read in less time than a process takes to start. */
const FEWEST_PAGES = 100;
/** A page that the system would not let us read may be readable next time, with the same size and time. */
const PASSING_FAULT = /\bE(?:ACCES|PERM|BUSY|IO|[MN]FILE)\b/;

export function openSiteIndexes(target: string | undefined, options: OpenCacheOptions): SiteIndexes {
  const place = placeOf(options);
  const { root } = place;
  const domains = storedDomains(place);
  const chosen = (target === undefined ? domains : isDomain(target) ? [hostOf(target)] : []).flatMap((domain) => {
    const date = place.date ?? storedDates(place, domain).at(-1);
    return date ? relative(root, crawlFolder({ ...place, date }, domain)) : [];
  });
  let [db, isDistrusted] = [openScratchDatabase(), false];
  const [warnings, listed, attached] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const stamps = new Map<string, string>();
  let opened: { reader: CacheReader; site?: Site } | undefined;

  function onWarning(message: string): void {
    if (!warnings.has(message)) options.onWarning?.(message);
    warnings.add(message);
  }

  function stampOfCrawl(crawl: string): string {
    const stamp = stamps.get(crawl) ?? crawlStamp(join(root, crawl));
    stamps.set(crawl, stamp);
    return stamp;
  }

  function stampOf(crawls: string[], { restsOn }: IndexName): string {
    const code = readFileSync(packageFile("dist/code-version.txt"), "utf8");
    const all = [code, process.versions.v8, root, domains, crawls, crawls.map(stampOfCrawl), restsOn];
    return createHash("sha256").update(JSON.stringify(all)).digest("hex");
  }

  // The stamp is taken first, so that a page which changes while it is read makes the index out of date.
  function beforeListing(folder: string): void {
    listed.add(relative(root, folder));
    if (chosen.length > 0) stampOfCrawl(relative(root, folder));
  }

  function site(openReader: OpenReader): Site {
    opened ??= { reader: openReader({ ...options, onWarning, beforeListing }) };
    opened.site ??= opened.reader.site(target);
    return opened.site;
  }

  function detach(name: string): void {
    if (db.inTransaction) db.exec("ROLLBACK");
    if (db.prepare("SELECT 1 FROM pragma_database_list WHERE name = ?").get(name)) db.exec(`DETACH ${name}`);
  }

  function attachKept(index: IndexName): boolean {
    const file = siteIndexFile(root, index.name, chosen);
    if (!existsSync(file)) return false;
    try {
      attach(db, file, index.name);
      const about = JSON.parse(String(db.prepare(`SELECT json FROM ${index.name}.about`).pluck().get()));
      if (about.stamp === stampOf(about.crawls, index)) {
        about.warnings.forEach(onWarning);
        attached.add(file);
        return true;
      }
    } catch {
      // Whatever is wrong with it, a new one takes its place.
    }
    detach(index.name);
    return false;
  }

  /** Where all pages redirect, the site is that of other crawls, which a newer one may replace at any time. */
  const isWorthKeeping = ({ pages }: Site): boolean =>
    pages.length >= FEWEST_PAGES &&
    pages.some(({ redirectsTo }) => !redirectsTo) &&
    pages.every(({ folder }) => chosen.some((crawl) => folder.startsWith(crawl + sep, join(root, sep).length)));

  /** It is renamed into place, so others read either the old one or the new. */
  function keep(index: IndexName, fill: () => void): boolean {
    const file = siteIndexFile(root, index.name, chosen);
    const draft = draftOf(file);
    try {
      fillAt(draft, index, fill);
      if ([...warnings].some((warning) => PASSING_FAULT.test(warning))) return false;
      const about = { crawls: [...listed], stamp: stampOf([...listed], index), warnings: [...warnings] };
      db.exec(`CREATE TABLE ${index.name}.about (json TEXT)`);
      db.prepare(`INSERT INTO ${index.name}.about VALUES (?)`).run(JSON.stringify(about));
      detach(index.name);
      rename(draft, file);
      removeSiteIndexes(root, "old");
      return attachKept(index);
    } catch (error) {
      if (!/^(?:SQLITE_(?:CANTOPEN|READONLY|FULL|IOERR)|E[A-Z]+$)/.test(codeOf(error) ?? "")) throw error;
      return false;
    } finally {
      if (!attached.has(file)) detach(index.name);
      tryToRemove(draft);
    }
  }

  function fillAt(file: string, { name }: IndexName, fill: () => void): void {
    attach(db, file, name);
    db.pragma(`${name}.journal_mode = MEMORY`);
    db.transaction(fill)();
  }

  return {
    db: () => db,
    site,
    attachKept: (index) => !isDistrusted && attachKept(index),
    attachNew(index, openReader, fill) {
      const whole = site(openReader);
      if (!(isWorthKeeping(whole) && keep(index, () => fill(whole)))) fillAt("", index, () => fill(whole));
    },
    recoversFrom(error) {
      if (attached.size === 0 || !isDamage(error)) return false;
      db.close();
      attached.forEach(tryToRemove);
      attached.clear();
      [db, isDistrusted] = [openScratchDatabase(), true];
      return true;
    },
    close() {
      db.close();
      opened?.reader.close();
    },
  };
}
