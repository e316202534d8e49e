import { join } from "node:path";
import { finalFields, type Site } from "../../audit/site.ts";
import { domainFolder, pageFolders } from "../../cache/folder-names.ts";
import { isDestination } from "../../cache/page.ts";
import { domainOf } from "../../cache/url.ts";
import { readPart } from "../../diff/parts/read-part.ts";
import { tracked } from "../../progress.ts";
import { writeChunks } from "../output.ts";

/** A file for each rendered page, named as its folder in the cache is. */
export async function exportMarkdown(site: Site, folder: string): Promise<string[]> {
  const hasDomains = new Set(site.pages.map(({ url }) => domainOf(url))).size > 1;
  const files: string[] = [];
  for (const page of tracked("Writing pages", site.pages.filter(isDestination))) {
    const fields = finalFields(site, page);
    if (!fields) continue;
    const file = `${join(folder, hasDomains ? domainFolder(domainOf(page.url)) : "", ...pageFolders(page.url))}.md`;
    const front = `---\nurl: ${JSON.stringify(page.url)}\ntitle: ${JSON.stringify(fields.title)}\n---\n\n`;
    await writeChunks(file, [front, await readPart(page, "markdown"), "\n"]);
    files.push(file);
  }
  return files;
}
