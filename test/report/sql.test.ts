// However the links are read, a query has to give what a plain table would, in the same order.
import Sqlite from "better-sqlite3";
import { beforeAll, expect, test } from "vitest";
import { withSite } from "../../src/audit/cache-reader/open.ts";
import { openSiteIndexes } from "../../src/audit/cache-reader/site-indexes.ts";
import { linkPlanOf } from "../../src/report/sql/link-plan.ts";
import { prepareQuery } from "../../src/report/sql/prepare-query.ts";
import { createEmptyTables, sqlValue } from "../../src/report/sql/schema.ts";
import { tablesOf } from "../../src/report/tables.ts";
import { links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const plain = new Sqlite(":memory:");
let cache;

beforeAll(() => {
  ({ cache } = storedSite({
    "/": { source: links("/z", "/b", "/gone"), rendered: links("/z", "/gone", "/m", "/a") },
    "/z": { source: links("/m", "/b"), rendered: links("/m", "/b", "/a", "/") },
    "/m": { source: links("/z", "/a", "/gone"), depth: 2 },
    "/a": { source: links("/gone", "/b", "/"), depth: 3 },
    "/gone": { source: "", status: 404 },
  }));
  createEmptyTables(plain);
  withSite(undefined, { cache }, (site) => {
    for (const { name, columns, rows } of tablesOf(site))
      for (const row of rows())
        plain.prepare(`INSERT INTO ${name} VALUES (${columns.map(() => "?")})`).run(row.map(sqlValue));
  });
});

test.each([
  ["any", "SELECT count(*), count(DISTINCT url), sum(js_only) FROM links WHERE target_status < '404'"],
  ["any", "SELECT url, count(*) n FROM links GROUP BY url ORDER BY n DESC LIMIT 4; -- ties"],
  ["any", "SELECT js_only, url, count(*) FROM links GROUP BY 1, 2 HAVING count(*) > 0"],
  ["any", "SELECT length(url) AS url, max(page) FROM links GROUP BY length(url) ORDER BY 2"],
  ["any", "SELECT p.status, count(*) FROM links l JOIN pages p ON p.url = l.url GROUP BY p.status"],
  ["any", "SELECT l.page, l.url FROM links l JOIN pages p ON p.url = l.url WHERE status = 404 ORDER BY 2, l.page"],
  ["any", "SELECT url FROM pages WHERE url NOT IN (SELECT url FROM links WHERE js_only)"],
  ["any", "SELECT url, (SELECT count(*) FROM links l WHERE l.url = p.url) n FROM pages p ORDER BY n"],
  ["sorted", "SELECT * FROM links"],
  ["sorted", `SELECT page FROM "links" WHERE url IN ('${SITE}/a', '${SITE}/b') LIMIT 4`],
  ["scanned", "SELECT DISTINCT url FROM links"],
  ["scanned", "SELECT page, url FROM links ORDER BY js_only DESC"],
  ["scanned", "SELECT url, page, count(*) FROM links GROUP BY url"],
  ["scanned", "SELECT url, group_concat(page) FROM links GROUP BY url"],
  ["scanned", "SELECT url, row_number() OVER (PARTITION BY url) FROM links"],
  [undefined, "SELECT l.page, p.status FROM pages p JOIN links l USING (url)"],
  [undefined, "SELECT l.page, l.text FROM links l JOIN pages p ON p.url = l.url WHERE status = 404"],
  [undefined, "SELECT p.url, l.page FROM pages p LEFT JOIN links l ON l.url = p.url WHERE l.js_only IS NOT 1"],
  [undefined, "SELECT l.page, status AS s FROM links l JOIN pages p ON p.url = l.url WHERE s = 200"],
  [undefined, "SELECT rowid, url FROM main.links"],
  [undefined, "SELECT check_id, l.url FROM findings f, links l WHERE l.page = f.url AND js_only"],
])("with the links in %s order: %s", async (order, query) => {
  expect(linkPlanOf(query, plain.prepare(`EXPLAIN ${query}`).all()).order).toBe(order);
  const indexes = openSiteIndexes(undefined, { cache });
  const { columns, statement } = await prepareQuery(query, indexes, { cache });
  const expected = plain.prepare(query).raw();
  expect([columns, statement.all()]).toEqual([expected.columns().map(({ name }) => name), expected.all()]);
  indexes.close();
});
