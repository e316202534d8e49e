import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openSiteIndexes } from "../../src/audit/cache-reader/site-indexes.ts";
import { removeCrawls, search } from "../../src/index.ts";
import { prepareQuery } from "../../src/report/sql/prepare-query.ts";
import { cli } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { links } from "../support/site.ts";
import { storedSite } from "../support/stored.ts";

// Just enough pages for the indexes to be kept.
const PATHS = Array.from({ length: 101 }, (_, i) => `/${i}`);
const large = () =>
  storedSite(
    { "/": links(...PATHS, "https://help.shop.example/"), ...Object.fromEntries(PATHS.map((path) => [path, "tea"])) },
    { robots: "" },
  );
const keptIn = (cache) => readdirSync(cache).flatMap((name) => (name.startsWith("index-") ? join(cache, name) : []));

async function value(query, options) {
  const indexes = openSiteIndexes("shop.example", options);
  try {
    return (await prepareQuery(query, indexes, options)).statement.get()[0];
  } finally {
    indexes.close();
  }
}
const answers = async (cache) => [
  search("tea", "shop.example", { cache }).length,
  await value("SELECT count(*) FROM links", { cache }),
  await value("SELECT count(*) FROM pages", { cache }),
];

test("they are used again until a page is edited, added or deleted, and go with their crawl", async () => {
  const { cache, folder } = large();
  expect(await answers(cache)).toEqual([101, 102, 102]);
  const made = () => keptIn(cache).map((file) => statSync(file).mtimeMs);
  const before = made();
  expect([await answers(cache), made(), before.length]).toEqual([[101, 102, 102], before, 3]);

  for (const side of ["source.html", "rendered_dom.html"]) writeFileSync(join(folder("/1"), side), links("/2"));
  expect(await answers(cache)).toEqual([100, 103, 102]);
  cpSync(storedSite({ "/new": "tea" }).folder("/new"), folder("/new"), { recursive: true });
  expect(await answers(cache)).toEqual([101, 103, 103]);
  rmSync(folder("/1"), { recursive: true });
  expect(await answers(cache)).toEqual([101, 102, 102]);
  removeCrawls("shop.example", { cache });
  expect(keptIn(cache)).toEqual([]);
});

test("they follow robots.txt, a related host, the config file and a later crawl, and repeat their warnings", async () => {
  const { cache, folder } = large();
  const barred = () => value("SELECT count(barred_bots) FROM pages", { cache });
  expect(await barred()).toBe(0);
  writeFileSync(join(folder("/"), "..", "robots.txt"), "User-agent: *\nDisallow: /100");
  expect(await barred()).toBe(1);

  const status = () => value("SELECT target_status FROM links WHERE url LIKE '%help%'", { cache });
  expect(await status()).toBe(null);
  for (const code of [404, 200]) {
    storedSite(
      { "/": { source: `${code} `.repeat(code), status: code } },
      { cache, origin: "https://help.shop.example" },
    );
    expect(await status()).toBe(code);
  }

  writeFileSync(join(folder("/5"), "metadata.json"), "{");
  const [config, warnings] = [join(scratch(), "config.json"), []];
  const options = { cache, config, onWarning: (warning) => warnings.push(warning) };
  const untitled = () => value("SELECT count(*) FROM findings WHERE check_id = 'missing-title'", options);
  writeFileSync(config, "{}");
  expect(await untitled()).toBe(100);
  writeFileSync(config, JSON.stringify({ ignore: [{ check: "missing-title" }] }));
  warnings.length = 0;
  expect([await untitled(), await untitled()]).toEqual([0, 0]);
  const once = [expect.stringContaining(folder("/5")), expect.stringContaining("100 findings are hidden")];
  expect(warnings).toEqual([...once, ...once]);

  storedSite({ "/": "" }, { cache, date: "2026-02-01" });
  expect(await answers(cache)).toEqual([0, 0, 1]);
});

test("processes read at once, and neither damaged indexes nor a cache that cannot be written stop them", async () => {
  const { cache, folder } = large();
  const count = async () => (await cli(["sql", "SELECT count(url) n FROM links", "--json", "--cache", cache])).rows;
  expect(await Promise.all([count(), count()])).toEqual([[{ n: 102 }], [{ n: 102 }]]);
  await answers(cache);

  // The first page has the schema, and the last one says what the file rests on.
  for (const file of keptIn(cache)) writeFileSync(file, readFileSync(file).fill(7, 4096, statSync(file).size - 4096));
  expect([await count(), search("tea", "shop.example", { cache }).length]).toEqual([[{ n: 102 }], 101]);

  // Root may write anywhere, but cannot put a file in the place of a folder.
  for (const file of [...keptIn(cache), join(cache, "index.sqlite")]) {
    rmSync(file);
    mkdirSync(file);
  }
  rmSync(folder("/1"), { recursive: true });
  const names = readdirSync(cache);
  chmodSync(cache, 0o555);
  const read = await answers(cache).finally(() => chmodSync(cache, 0o755));
  expect([read, readdirSync(cache)]).toEqual([[100, 102, 101], names]);
});
