// Everything is written in a staging folder and then renamed, so that it appears whole or not at all.
// The calls are synchronous: a few small files cost less than the hops to a thread pool.
import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { codeOf, firstLineOf, RendergapError } from "../errors.ts";
import { isRunning, removeLeftovers } from "../processes.ts";
import { mayBeHeld, rename, tryToRemove } from "../rename-and-remove.ts";
import { FILES, subfolders } from "./layout.ts";
import { type Metadata, metadataSchema } from "./metadata.ts";
import type { PageFiles } from "./read-page.ts";

/** Outranks a page's own `<meta charset>`, so a browser reads the file as the UTF-8 that it is. */
const BYTE_ORDER_MARK = "\ufeff";

const STAGING = ".staging";
/** In a writer's own folder: the crawls that it is at, one to a line. */
const CLAIMS = "crawls";
/** Any other with our id in its name is from an earlier process, as after the restart of a container. */
const openFolders = new Set<string>();

export interface Writer {
  /** Tells other processes that this crawl is in use, until `close`. */
  claim(crawlFolder: string): void;
  page(folder: string, files: PageFiles & { screenshot?: Buffer; aria?: string }): void;
  metadata(folder: string, metadata: Metadata): void;
  file(path: string, content: string | Buffer): void;
  /** Writes a file whose place is not known yet. The function that it returns puts it there. */
  stage(content: string | Buffer): (path: string) => void;
  close(): void;
}

export function openWriter(root: string): Writer {
  const staging = join(root, STAGING);
  const own = explained(root, () => {
    mkdirSync(staging, { recursive: true });
    removeLeftovers(staging, /^(\d+)-/);
    return mkdtempSync(join(staging, `${process.pid}-`));
  });
  openFolders.add(basename(own));

  const claimed = new Set<string>();
  let staged = 0;

  function stage(content: string | Buffer): (path: string) => void {
    const waiting = join(own, `file-${staged++}`);
    explained(root, () => writeFileSync(waiting, content));
    return (path) =>
      explained(root, () => {
        mkdirSync(dirname(path), { recursive: true });
        rename(waiting, path);
      });
  }
  const file = (path: string, content: string | Buffer): void => stage(content)(path);

  return {
    file,
    stage,
    claim(folder) {
      if (!claimed.has(folder)) explained(root, () => appendFileSync(join(own, CLAIMS), `${relative(root, folder)}\n`));
      claimed.add(folder);
    },
    metadata: (folder, metadata) => file(join(folder, FILES.metadata), serialise(metadata)),
    page: (folder, { metadata, source, rendered, screenshot, aria }) =>
      explained(root, () => {
        // Each has a name of its own, since the one before may not have let itself be removed.
        const draft = join(own, `page-${staged++}`);
        mkdirSync(draft, { recursive: true });
        if (source) writeFileSync(join(draft, metadata.sourceFile ?? FILES.source), source);
        if (rendered !== undefined) writeFileSync(join(draft, FILES.rendered), BYTE_ORDER_MARK + rendered);
        if (screenshot) writeFileSync(join(draft, FILES.screenshot), screenshot);
        if (aria !== undefined) writeFileSync(join(draft, FILES.aria), aria);
        writeFileSync(join(draft, FILES.metadata), serialise(metadata));
        publish(draft, folder);
      }),
    close() {
      openFolders.delete(basename(own));
      tryToRemove(own);
      try {
        rmdirSync(staging);
      } catch {
        // Another process is still using it.
      }
    },
  };
}

/** Puts a page's `draft` in place. If that fails, the page that was there stays. */
function publish(draft: string, folder: string): void {
  const replaced = `${draft}-replaced`;
  mkdirSync(dirname(folder), { recursive: true });
  try {
    if (existsSync(folder)) rename(folder, replaced);
  } catch (error) {
    // Another process is replacing it too.
    if (codeOf(error) !== "ENOENT") throw error;
  }
  try {
    rename(draft, folder);
  } catch (error) {
    // If a page is there now, another process has stored it, which is as good.
    if (!existsSync(join(folder, FILES.metadata))) {
      if (existsSync(replaced)) putBack(replaced, folder);
      throw error;
    }
  }
  for (const left of [draft, replaced]) tryToRemove(left);
}

function putBack(replaced: string, folder: string): void {
  try {
    rename(replaced, folder);
  } catch {
    // What is held open can still be read. The metadata makes it a page, so that comes last.
    const files = readdirSync(replaced, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
    mkdirSync(folder, { recursive: true });
    for (const name of files.sort((a, b) => Number(a === FILES.metadata) - Number(b === FILES.metadata)))
      copyFileSync(join(replaced, name), join(folder, name));
  }
}

/** The id of a running process that has claimed the crawl. */
export function writerOf(root: string, crawlFolder: string): number | undefined {
  function hasClaimed(name: string): boolean {
    try {
      return readFileSync(join(root, STAGING, name, CLAIMS), "utf8")
        .split("\n")
        .includes(relative(root, crawlFolder));
    } catch {
      return false;
    }
  }
  return subfolders(join(root, STAGING))
    .filter(hasClaimed)
    .map((name) => ({ name, pid: Number.parseInt(name, 10) }))
    .find(({ name, pid }) => (pid === process.pid ? openFolders.has(name) : pid > 0 && isRunning(pid)))?.pid;
}

/** Indented, with each header on a line of its own. */
function serialise(metadata: Metadata): string {
  const json = JSON.stringify(metadataSchema.parse(metadata), null, 2);
  return `${json.replace(/^ {4}\[\n\s+(".*"),\n\s+(".*")\n\s+\]/gm, "    [$1, $2]")}\n`;
}

function explained<T>(root: string, write: () => T): T {
  try {
    return write();
  } catch (cause) {
    const code = codeOf(cause);
    if (code === "ENOSPC" || code === "EDQUOT" || code === "EFBIG") {
      const message = `The disk that holds ${root} is full (${code}). Free some space, then run the same command to resume.`;
      throw new RendergapError("disk-full", message, { cause });
    }
    if (!code) throw cause;
    const advice =
      mayBeHeld(cause) && Object(cause).syscall === "rename"
        ? "Close what has its files open, and run the same command to resume. Or choose"
        : "Choose";
    const message = `Cannot write to the cache at ${root} (${firstLineOf(cause)}). ${advice} another folder with --cache.`;
    throw new RendergapError("cache-unwritable", message, { cause });
  }
}
