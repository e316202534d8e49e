import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readSitemapFile } from "../../../src/crawler/input/sitemap-file.ts";
import { crawled } from "../../support/crawled.ts";
import { html, links, redirect, serve, typed } from "../../support/site.ts";

const urlset = (...urls) =>
  `<?xml version="1.0"?><urlset>${urls.map((url) => `<url><loc>${url}</loc></url>`).join("")}</urlset>`;
const index = (...urls) =>
  `<sitemapindex>${urls.map((url) => `<sitemap><loc>${url}</loc></sitemap>`).join("")}</sitemapindex>`;

async function read(content) {
  const pages = [];
  const fault = await readSitemapFile(Buffer.from(content), { page: (url) => pages.push(url), sitemap: () => {} });
  return { pages, fault };
}

const URL = "https://a.example/é?a=1&b=2";
const ESCAPED = URL.replace("&", "&amp;");
test.each([
  ["XML", urlset(`\n ${ESCAPED} `)],
  ["a bare ampersand", urlset(URL)],
  ["CDATA", urlset(`<![CDATA[${URL}]]>`)],
  [
    "prefixes and images",
    `<s:urlset xmlns:s="x"><s:url><i:image><i:loc>https://a.example/i.png</i:loc></i:image><s:loc>${ESCAPED}</s:loc></s:url></s:urlset>`,
  ],
  ["a byte-order mark and a blank line", `\ufeff\n${urlset(ESCAPED)}`],
  ["UTF-16", Buffer.from(`\ufeff${urlset(ESCAPED)}`, "utf16le")],
  ["a declared encoding", Buffer.from(urlset(ESCAPED).replace("?>", ' encoding="ISO-8859-1"?>'), "latin1")],
  ["gzip", gzipSync(urlset(ESCAPED))],
  ["plain text", `\r\n${URL}\r\n`],
  ["RSS", `<rss><channel><link>https://a.example/</link><item><link>${ESCAPED}</link></item></channel></rss>`],
  ["Atom", `<feed><entry><link href="${ESCAPED}"/></entry></feed>`],
])("%s", async (_, content) => expect(await read(content)).toEqual({ pages: [URL], fault: undefined }));

const THREE = ["https://a.example/1", "https://a.example/2", "https://a.example/3"];
test.each([
  ["a stray closing tag", "</url>", "</url></lastmod>"],
  ["a tag that is never closed", "<loc>", "<br><loc>"],
  ["an entry that is never closed", "</url>", ""],
  ["an entry that is never opened", "<url>", ""],
  ["an address that is never closed", "</loc>", "<lastmod>2026-01-01</lastmod>"],
  ["an image that is never closed", "</loc>", "</loc><image:image><image:loc>https://a.example/i.png</image:loc>"],
  ["an image without a prefix", "</loc>", "</loc><image><loc>https://a.example/i.png</loc></image>"],
  ["a tag within the address", "<loc>", "<loc><b></b>"],
  ["an end in the middle", "</url>", "</url></urlset>"],
  ["a warning in HTML", "<?xml", "<br />\n<b>Warning</b>: Undefined index<br />\n<?xml"],
  ["a warning in plain text", "<?xml", "Notice: Undefined index\n<?xml"],
])("%s loses no URL", async (_, from, to) => {
  expect(await read(urlset(...THREE).replace(from, to))).toEqual({ pages: THREE, fault: undefined });
});

test("nothing is lost where a large file's pieces meet", async () => {
  const urls = Array.from({ length: 20_000 }, (_, i) => `https://a.example/日本?a=${i}&b&c&d`);
  for (const content of [urlset(...urls.map((url) => url.replaceAll("&", "&amp;"))), urls.join("\n")]) {
    expect((await read(content)).pages.join()).toBe(urls.join());
  }
});

test.each([
  ["is cut short", urlset("https://a.example/", "https://a.example/cut").slice(0, -25), 1],
  ["is a web page", "<!doctype html><html></html>", 0],
  ["is empty", "", 0],
  ["is damaged", gzipSync("x").subarray(0, 12), 0],
  ["is larger than the limit", gzipSync(Buffer.alloc(101 * 1024 * 1024, " ")), 0],
])("a file that %s is reported", async (fault, content, count) => {
  const result = await read(content);
  expect([result.fault, result.pages.length]).toEqual([expect.stringContaining(fault), count]);
});

test("sitemaps come from robots.txt, through indexes and cycles; a page known only from them has no depth", async () => {
  const site = await serve({
    "/robots.txt": () => `User-agent: *\nDisallow: /private\nSitemap: ${site.url("/index.xml")}`,
    "/index.xml": () => index(...["/index.xml", "/pages.xml.gz", "/gone.xml"].map(site.url)),
    "/pages.xml.gz": () =>
      typed(
        "application/gzip",
        gzipSync(urlset(...["/linked", "/orphan", "/private"].map(site.url), "http://localhost:1/other")),
      ),
    "/gone.xml": { status: 404 },
    "/": links("/linked"),
    "/linked": "",
    "/orphan": links("/behind"),
  });
  const { depths, skipped, warnings, metadata } = await crawled(site.url(), { sitemap: true });
  expect(depths).toEqual({ "/": 0, "/linked": 1, "/orphan": null });
  expect(["/", "/linked", "/orphan"].map((path) => metadata(path).inSitemap)).toEqual([undefined, true, true]);
  expect(skipped).toEqual({ "/private": "robots", "/other": "out-of-scope", "/behind": "behind-sitemap" });
  expect(warnings).toEqual([
    expect.stringMatching(/gone\.xml.*404/),
    expect.stringContaining("lists 1 URL on localhost:1"),
  ]);
  expect(site.hits("/index.xml")).toBe(1);
});

test("/sitemap.xml is the fallback, and a named sitemap needs no seed", async () => {
  const site = await serve({ "/sitemap.xml": () => urlset(site.url("/a")), "/empty.xml": urlset(), "*": "" });
  expect((await crawled([], { sitemap: site.host })).depths).toEqual({ "/": 0, "/a": null });
  expect((await crawled([], { sitemap: site.url("/sitemap.xml") })).depths).toEqual({ "/a": null });
  await expect(crawled([], { sitemap: site.url("/empty.xml") })).rejects.toMatchObject({ code: "empty-sitemap" });
});

test("a sitemap given as the start is read as one, whatever its name, and a page about sitemaps is not", async () => {
  const site = await serve({
    "/sitemap.xml": redirect("/feeds/7"),
    "/feeds/7": () => typed("application/gzip", gzipSync(index(site.url("/pages")))),
    "/pages": () => typed("application/xml", urlset(site.url("/a"))),
    "/sitemap": html("<code><urlset xmlns='http://www.sitemaps.org/'></code>"),
    "/empty.xml": typed("application/xml", urlset()),
    "/a": "",
  });
  const { depths, warnings } = await crawled(site.url("/sitemap.xml"));
  expect([depths, site.hits("/feeds/7")]).toEqual([{ "/a": null }, 1]);
  expect(warnings).toEqual([expect.stringContaining("is a sitemap")]);
  expect((await crawled(site.url("/sitemap"))).depths).toEqual({ "/sitemap": 0 });
  await expect(crawled(site.url("/empty.xml"))).rejects.toThrow(/empty\.xml gave no page/);
});
