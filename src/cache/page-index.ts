import { existsSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { RendergapError } from "../errors.ts";
import { trackedFlatMap } from "../progress.ts";
import { eraseRows, openDisposableDatabase, type Prepare } from "./database.ts";
import { ignoredParameters } from "./ignored-parameters.ts";
import { storedPageFolders } from "./layout.ts";
import type { Metadata } from "./metadata.ts";
import { packed, SAMPLES_SCHEMA, unpacker } from "./packed-parts.ts";
import { type Page, pageOf } from "./page.ts";
import { removeSiteIndexes } from "./site-index-files.ts";
import { pageStamp } from "./stamps.ts";

const SCHEMA = `
  CREATE TABLE folders (
    id INTEGER PRIMARY KEY, crawl TEXT NOT NULL, folder TEXT NOT NULL, stamp TEXT NOT NULL, page TEXT NOT NULL,
    UNIQUE (crawl, folder));
  CREATE TABLE parts (id INTEGER NOT NULL, name TEXT NOT NULL, json, PRIMARY KEY (id, name));
  ${SAMPLES_SCHEMA}`;

const CRAWL_DELETIONS = [
  "DELETE FROM parts WHERE id IN (SELECT id FROM folders WHERE crawl = ?)",
  "DELETE FROM folders WHERE crawl = ?",
  "DELETE FROM samples WHERE crawl = ?",
];

const indexFile = (root: string): string => join(root, "index.sqlite");

/** What is worked out from a page's files, in named parts. `version` differs whenever a result could change. */
export interface Derivation<Parts> {
  version: number;
  derive(folder: string): { metadata: Metadata; parts: Parts };
}

/** Parts as they are stored, by name. */
export type Serialised = [name: string, json: string | null][];

export const serialised = (parts: object): Serialised =>
  Object.entries(parts).map(([name, part]) => [name, JSON.stringify(part) ?? null]);

export interface PageIndex<Parts> {
  /** The page in `folder`, if there is one that can be read. */
  page(folder: string): Page | undefined;
  /** The pages in a crawl's folder, as the disk has them now. */
  pages(crawlFolder: string): Page[];
  /** A part of a page that `page` or `pages` has returned. */
  part<Name extends keyof Parts & string>(folder: string, name: Name): Parts[Name];
  /** All the parts of such a page, as `add` takes them. Undefined if one is damaged. */
  parts(folder: string): Serialised | undefined;
  /** The values that a part has in a crawl, with no look at the files. Undefined if pages have come or gone. */
  distinct<Name extends keyof Parts & string>(crawlFolder: string, name: Name): Parts[Name][] | undefined;
  /** Saves reading back a page that has just been written. */
  add(folder: string, metadata: Metadata, parts: Serialised): void;
  /** Frees the room of crawls whose folders were deleted. */
  prune(): void;
  close(): void;
}

type Row = [stamp: string, page: string];

/** A folder's crawl, from the cache's root, and the rest of its path. */
type Key = [crawl: string, folder: string];

/** Remembers what was derived from each page's files, for as long as their sizes and times stay the same. */
export function openPageIndex<Parts extends object>(
  root: string,
  { version, derive }: Derivation<Parts>,
  onDamage: (error: RendergapError) => void,
): PageIndex<Parts> {
  const { use, close } = openDisposableDatabase(indexFile(root), version, SCHEMA);
  const unpack = unpacker();

  function keyOf(folder: string): Key {
    const path = folder.slice(root.length).replace(/^[/\\]/, "");
    const crawl = path.split(sep, 3).join(sep);
    return [crawl, path.slice(crawl.length + 1)];
  }

  // With the version, since a process that began before an upgrade may still be adding pages.
  function stampOf(folder: string, ignored = ignoredParameters(folder)): string | undefined {
    const files = pageStamp(folder);
    return files && `${version} ${files} ${ignored}`;
  }

  function add(folder: string, metadata: Metadata, parts: Serialised, stamp = stampOf(folder) ?? ""): void {
    const key = keyOf(folder);
    const page = JSON.stringify(pageOf(metadata, "", true));
    const upsert = `INSERT INTO folders VALUES (NULL, ?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET stamp = excluded.stamp, page = excluded.page RETURNING id`;
    use((sql) => {
      sql("BEGIN IMMEDIATE").run();
      const id = sql(upsert).pluck().get(key, stamp, page);
      for (const [name, json] of parts)
        sql("REPLACE INTO parts VALUES (?, ?, ?)").run(id, name, packed(sql, key[0], name, json));
      sql("COMMIT").run();
    });
  }

  const runTogether = (statements: string[], values: string[]): void =>
    use((sql) => {
      sql("BEGIN IMMEDIATE").run();
      for (const statement of statements) sql(statement).run(values);
      sql("COMMIT").run();
    });

  function forget(key: Key): void {
    const own = "FROM folders WHERE crawl = ? AND folder = ?";
    runTogether([`DELETE FROM parts WHERE id IN (SELECT id ${own})`, `DELETE ${own}`], key);
  }

  function reread(folder: string): { page: Page; parts: Parts } {
    const stamp = stampOf(folder);
    const { metadata, parts } = derive(folder);
    add(folder, metadata, serialised(parts), stamp);
    return { page: pageOf(metadata, folder, true), parts };
  }

  /** `listed` is its row as it was a while ago. Another process may have added it since. */
  function page(folder: string, stamp = stampOf(folder), listed?: Row): Page | undefined {
    if (!stamp) return undefined;
    const known = use((sql): Page | undefined => {
      const query = "SELECT stamp, page FROM folders WHERE crawl = ? AND folder = ?";
      const row = listed?.[0] === stamp ? listed : (sql(query).raw().get(keyOf(folder)) as Row | undefined);
      return row?.[0] === stamp ? Object.assign(JSON.parse(row[1]), { folder }) : undefined;
    });
    try {
      return known ?? reread(folder).page;
    } catch (error) {
      if (!(error instanceof RendergapError) || error.code === "newer-format") throw error;
      onDamage(error.code === "damaged-page" ? error : new RendergapError(error.code, `${folder}: ${error.message}`));
      return undefined;
    }
  }

  function pages(crawlFolder: string): Page[] {
    const [crawl] = keyOf(crawlFolder);
    const query = "SELECT stamp, page, folder FROM folders WHERE crawl = ?";
    const rows = use((sql) => sql(query).raw().all(crawl) as [...Row, string][]);
    const absent = new Map(rows.map(([stamp, json, name]): [string, Row] => [name, [stamp, json]]));
    const folders = storedPageFolders(crawlFolder);
    const ignored = folders[0] ? ignoredParameters(folders[0]) : [];
    const found = trackedFlatMap(
      rows.length < folders.length ? "Indexing pages" : "Reading pages",
      folders,
      (folder) => {
        const name = folder.slice(crawlFolder.length + 1);
        const one = page(folder, stampOf(folder, ignored), absent.get(name));
        if (one) absent.delete(name);
        return one ?? [];
      },
    );
    for (const name of absent.keys()) forget([crawl, name]);
    return found;
  }

  /** Undefined where the part is missing or damaged. */
  function parsed<T>(sql: Prepare, crawl: string, name: string, stored: unknown): { value: T } | undefined {
    const json = Buffer.isBuffer(stored) ? unpack(sql, crawl, name, stored) : stored;
    return json === undefined ? undefined : { value: typeof json === "string" ? JSON.parse(json) : undefined };
  }

  return {
    page: (folder) => page(folder),
    pages,
    add,
    close,
    part<Name extends keyof Parts & string>(folder: string, name: Name) {
      const key = keyOf(folder);
      const query = "SELECT json FROM folders JOIN parts USING (id) WHERE crawl = ? AND folder = ? AND name = ?";
      const known = use((sql) => parsed<Parts[Name]>(sql, key[0], name, sql(query).pluck().get(key, name)));
      return known ? known.value : reread(folder).parts[name];
    },
    parts(folder) {
      const key = keyOf(folder);
      const query = "SELECT name, json FROM folders JOIN parts USING (id) WHERE crawl = ? AND folder = ?";
      return use((sql) => {
        const rows = sql(query).raw().all(key) as [string, string | Buffer | null][];
        const parts = rows.flatMap(([name, stored]): Serialised => {
          const json = Buffer.isBuffer(stored) ? unpack(sql, key[0], name, stored) : stored;
          return json === undefined ? [] : [[name, json]];
        });
        return parts.length > 0 && parts.length === rows.length ? parts : undefined;
      });
    },
    distinct<Name extends keyof Parts & string>(crawlFolder: string, name: Name) {
      const [crawl] = keyOf(crawlFolder);
      const query = "SELECT DISTINCT json FROM folders JOIN parts USING (id) WHERE crawl = ? AND name = ?";
      return use((sql) => {
        const count = sql("SELECT count(*) FROM folders WHERE crawl = ?").pluck().get(crawl);
        if (count !== storedPageFolders(crawlFolder).length) return undefined;
        const stored = sql(query).pluck().all(crawl, name);
        const known = stored.flatMap((one) => parsed<Parts[Name]>(sql, crawl, name, one) ?? []);
        return known.length === stored.length ? known.map(({ value }) => value) : undefined;
      });
    },
    prune() {
      const query = "SELECT crawl FROM folders UNION SELECT crawl FROM samples";
      const gone = use((sql) => sql(query).pluck().all() as string[]).filter((crawl) => !existsSync(join(root, crawl)));
      for (const crawl of gone) runTogether(CRAWL_DELETIONS, [crawl]);
      if (gone.length > 0) removeSiteIndexes(root, "all");
    },
  };
}

/** The indexes hold the text of pages, which must not outlive them. */
export function eraseFromIndex(root: string, crawlFolders: string[]): void {
  if (crawlFolders.length === 0) return;
  const crawls = crawlFolders.map((folder) => relative(root, folder));
  eraseRows(indexFile(root), CRAWL_DELETIONS, crawls);
  removeSiteIndexes(root, "all");
}
