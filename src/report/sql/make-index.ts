// Works a table out from the pages. This takes long to load, and is not needed while the indexes are current.
import { openCacheReader } from "../../audit/cache-reader/open.ts";
import type { IndexName, SiteIndexes } from "../../audit/cache-reader/site-indexes.ts";
import type { Site } from "../../audit/site.ts";
import { readMetadata } from "../../cache/read-page.ts";
import { tracked } from "../../progress.ts";
import { hiddenWords } from "../finding-words.ts";
import { type Cell, tablesOf, wholeAuditOf } from "../tables.ts";
import { fillLinkTables } from "./link-tables.ts";
import { packTable } from "./packed-table.ts";
import type { TableName } from "./schema.ts";

function* headerRows({ pages }: Site): Iterable<Cell[]> {
  for (const { url, folder } of tracked("Reading headers", pages))
    for (const [name, value] of readMetadata(folder).headers) yield [url, name.toLowerCase(), value];
}

export function makeIndex(indexes: SiteIndexes, index: IndexName & { name: TableName }): void {
  const [db, { name }] = [indexes.db(), index];
  indexes.attachNew(index, openCacheReader, (site) => {
    const rows =
      tablesOf(site)
        .find((table) => table.name === name)
        ?.rows() ?? headerRows(site);
    if (name === "links") fillLinkTables(db, rows);
    else packTable(db, name, rows);
    if (name !== "findings") return;
    db.exec("CREATE TABLE findings.hidden (words TEXT)");
    for (const words of hiddenWords(wholeAuditOf(site)))
      db.prepare("INSERT INTO findings.hidden VALUES (?)").run(words);
  });
}

/** Throws if there are none, and warns of those that are damaged. */
export const lookAtPages = (indexes: SiteIndexes): void => void indexes.site(openCacheReader);
