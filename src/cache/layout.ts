// Where things lie: <root>/<app>/<domain>/<date>/<page>/
import { type Dirent, existsSync, opendirSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { codeOf } from "../errors.ts";
import { byDate, isDate } from "./dates.ts";
import { continuesInSubfolder, domainFolder, domainOfFolder, pageFolders } from "./folder-names.ts";
import type { DatedPlace, Place } from "./place.ts";
import { domainOf } from "./url.ts";

export const FILES = {
  source: "source.html",
  rendered: "rendered_dom.html",
  metadata: "metadata.json",
  screenshot: "screenshot.png",
  aria: "aria.txt",
} as const;

/** What a crawl's folder has beside its pages. */
const SIDE_FILES = [
  "robots.txt",
  "robots-http.txt",
  "robots-https.txt",
  "crawl.json",
  "bots.json",
  "external-links.json",
];
const NO_PAGE = new RegExp(`^(?:\\..*|assets|sitemaps|${SIDE_FILES.join("|").replaceAll(".", "\\.")})$`);

/** The folder that holds one domain's pages of one date. */
export function crawlFolder({ root, app, date }: DatedPlace, domain: string): string {
  return join(root, app, domainFolder(domain), date);
}

export const recordFile = (crawlFolder: string): string => join(crawlFolder, "crawl.json");

export function pageFolder(place: DatedPlace, url: string): string {
  return join(crawlFolder(place, domainOf(url)), ...pageFolders(url));
}

/** The date in the path of a page's folder. */
export const dateOf = ({ folder }: { folder: string }, { root }: Place): string =>
  folder.slice(root.length).split(/[/\\]/).filter(Boolean)[2] ?? "";

/** A script, style or JSON file that the pages of `domain` loaded. Its name ends in `.extension`. */
export function assetFile(place: DatedPlace, domain: string, url: string, extension: string): string {
  const names = pageFolders(url);
  const suffix = names.at(-1)?.endsWith(`.${extension}`) ? "" : `~.${extension}`;
  return join(crawlFolder(place, domain), "assets", domainFolder(domainOf(url)), ...names) + suffix;
}

/** For what an app keeps beside its domains. No domain's folder begins with `_`. */
export const sideFolder = ({ root, app }: Place, name: "chats" | "answers"): string => join(root, app, `_${name}`);

export function storedDomains({ root, app }: Place): string[] {
  return subfolders(join(root, app))
    .filter((name) => !name.startsWith("_"))
    .map(domainOfFolder);
}

/** The dates that hold a page of `domain`, oldest first. */
export function storedDates(place: Place, domain: string): string[] {
  const folder = join(place.root, place.app, domainFolder(domain));
  return subfolders(folder)
    .filter((date) => isDate(date) && holdsPage(join(folder, date)))
    .sort(byDate);
}

/** Looks no further than the first, since a crawl's folder may have a million. */
function holdsPage(folder: string): boolean {
  const listing = unlessMissing(() => opendirSync(folder));
  try {
    for (let entry = listing?.readSync(); entry; entry = listing?.readSync()) {
      const path = join(folder, entry.name);
      if (
        isFolder(entry) &&
        (continuesInSubfolder(entry.name) ? holdsPage(path) : existsSync(join(path, FILES.metadata)))
      )
        return true;
    }
    return false;
  } finally {
    listing?.closeSync();
  }
}

/** Every folder below a crawl's folder that may be a page. */
export function storedPageFolders(folder: string): string[] {
  const within = join(folder, sep);
  return subfolders(folder)
    .filter((name) => !NO_PAGE.test(name))
    .flatMap((name) => (continuesInSubfolder(name) ? storedPageFolders(within + name) : within + name));
}

/** What a crawl's findings may rest on beside its pages, whether it is there or not. */
export function sideFiles(folder: string): string[] {
  const sitemaps = unlessMissing(() => readdirSync(join(folder, "sitemaps"), { recursive: true, encoding: "utf8" }));
  return [...SIDE_FILES, ...(sitemaps ?? []).sort().map((name) => join("sitemaps", name))].map((name) =>
    join(folder, name),
  );
}

/** By names alone, which is quick. */
export function countStoredPages(folder: string): number {
  const names = (unlessMissing(() => readdirSync(folder)) ?? []).filter((name) => !NO_PAGE.test(name));
  return names.reduce(
    (count, name) => count + (continuesInSubfolder(name) ? countStoredPages(join(folder, name)) : 1),
    0,
  );
}

export function subfolders(folder: string): string[] {
  const entries = unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .filter(isFolder)
    .map((entry) => entry.name)
    .sort();
}

const isFolder = (entry: Dirent): boolean =>
  (entry.isDirectory() || entry.isSymbolicLink()) && !entry.name.startsWith(".");

function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw error;
  }
}
