// What the peers share. Each is run as: node PEER.mjs URL_FILE TABS BROWSER [WAIT]
import { readFileSync } from "node:fs";

const [file, tabs, executablePath, wait] = process.argv.slice(2);
export const job = { urls: readFileSync(file, "utf8").split("\n"), tabs: Number(tabs), executablePath, wait };
export const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];

/** The links of a document that cheerio has parsed. */
export function linksOf($, url) {
  const links = new Set();
  for (const { attribs } of $("a[href], area[href]")) {
    const link = URL.parse(attribs.href, url);
    if (link && !/^#[/!]./.test(link.hash)) link.hash = "";
    if (link?.protocol.startsWith("http") && link.href !== url) links.add(link.href);
  }
  return links;
}

export function printJsOnly(url, source, rendered) {
  console.log(JSON.stringify({ url, jsOnly: [...rendered].filter((link) => !source.has(link)) }));
}
