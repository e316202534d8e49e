import filenamify from "filenamify";
import { RendergapError } from "../errors.ts";
import { absolutePath } from "../home-path.ts";
import { isDate, today } from "./dates.ts";

export interface CacheOptions {
  /** The cache's folder. Default: `./cache`. A leading `~` is the home folder. */
  cache?: string;
  /** Keeps projects apart within one cache. Default: `default`. */
  app?: string;
  /** `YYYY-MM-DD`, or `YYYY-MM-DD.2` for the second crawl of a day. Default: today when writing, the latest when reading. */
  date?: string;
}

/** Cache options, checked: an absolute root, and an app that is a legal folder name. */
export interface Place {
  root: string;
  app: string;
  date: string | undefined;
}

export interface DatedPlace extends Place {
  date: string;
}

export function placeOf({ cache = "cache", app = "default", date }: CacheOptions): Place {
  if (date !== undefined && !isDate(date)) {
    throw new RendergapError(
      "usage",
      `"${date}" is not a date. Write it as YYYY-MM-DD, such as ${today()}, or ${today()}.2 for a second crawl of that day.`,
    );
  }
  if (!cache.trim()) throw new RendergapError("usage", "The cache's path is empty. Name a folder, such as ./cache.");
  // A leading dot would hide the folder, and such names are the cache's own.
  const name = filenamify(app, { replacement: "-" }).replace(/^[.\s]+/, "");
  if (!app.trim() || !name) throw new RendergapError("usage", `"${app}" cannot name an app. Use letters or digits.`);
  return { root: absolutePath(cache), app: name, date };
}

export const datedPlace = (place: Place): DatedPlace => ({ ...place, date: place.date ?? today() });
