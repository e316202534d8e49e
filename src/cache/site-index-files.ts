// Beside the index of pages lie those of whole sites, a file for each: index-<name>-<digest of its crawls>.sqlite

import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { removeLeftovers } from "../processes.ts";
import { tryToRemove } from "../rename-and-remove.ts";

const NAME = /^index-[a-z]+-[\da-f]{16}\.sqlite(?:\.\d+-\w+)?$/;
const DRAFT = /^index-[a-z]+-[\da-f]{16}\.sqlite\.(\d+)-\w+$/;
/** Each crawl of a site would else leave its own behind. */
const MOST_FILES = 20;

export const siteIndexFile = (root: string, name: string, crawls: string[]): string =>
  join(root, `index-${name}-${createHash("sha256").update(crawls.join("\0")).digest("hex").slice(0, 16)}.sqlite`);

export const draftOf = (file: string): string => `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;

/** All of them, drafts too, or all but the newest. */
export function removeSiteIndexes(root: string, which: "all" | "old"): void {
  try {
    removeLeftovers(root, DRAFT);
    const files = readdirSync(root)
      .filter((name) => NAME.test(name))
      .map((name) => join(root, name))
      .map((file) => ({ file, time: statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.time - a.time);
    for (const { file } of files.slice(which === "all" ? 0 : MOST_FILES)) tryToRemove(file);
  } catch {
    // The folder cannot be listed, and they can all be made again.
  }
}
