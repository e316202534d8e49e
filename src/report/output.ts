import { createWriteStream, mkdirSync, statSync, type WriteStream } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { codeOf, firstLineOf, RendergapError } from "../errors.ts";
import { rename, tryToRemove } from "../rename-and-remove.ts";

export const isFolder = (out: string): boolean =>
  /[/\\]$/.test(out) || (explained(out, () => statSync(out, { throwIfNoEntry: false }))?.isDirectory() ?? false);

/** `out` itself or, where that is a folder, the file `name` in it. */
export const fileAt = (out: string, name: string): string => resolve(isFolder(out) ? join(out, name) : out);

const DOCUMENT =
  /^\.(?:pdf|html?|docx?|odt|rtf|pages|pptx?|odp|key|epub|md|markdown|txt|png|jpe?g|webp|gif|svg|zip|gz)$/i;
export const DATA_ENDING = /^\.(?:xlsx?|ods|numbers|csv|tsv|json|jsonl|ndjson|warc)$/i;

/** The file's ending, if it promises another kind of file than one of `own`. That of `example.com` or `a.tmp` does not. */
export function otherKindOf(file: string, own: RegExp): string | undefined {
  const ending = extname(file);
  return !own.test(ending) && (DOCUMENT.test(ending) || DATA_ENDING.test(ending)) ? ending : undefined;
}

let drafts = 0;

/** Writes beside `path` and then renames, so that a failure leaves an earlier file as it was. */
export async function writeWhole(path: string, write: (stream: WriteStream) => Promise<unknown>): Promise<void> {
  explained(path, () => mkdirSync(dirname(path), { recursive: true }));
  // A device or a pipe, such as /dev/stdout, must not be replaced.
  const isSpecial = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
  const draft = isSpecial ? path : join(dirname(path), `.rendergap-${process.pid}-${++drafts}`);
  const stream = createWriteStream(draft);
  try {
    await Promise.race([write(stream), new Promise((_, reject) => stream.on("error", reject))]);
    if (!isSpecial) rename(draft, path);
  } catch (cause) {
    stream.destroy();
    if (!isSpecial) tryToRemove(draft);
    throw unwritable(path, cause);
  }
}

export const writeChunks = (
  path: string,
  chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): Promise<void> => writeWhole(path, (stream) => pipeline(chunks, stream));

function explained<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw unwritable(path, cause);
  }
}

function unwritable(path: string, cause: unknown): unknown {
  if (!/^E[A-Z]+$/.test(codeOf(cause) ?? "")) return cause;
  const message = `Cannot write ${path} (${firstLineOf(cause).split(",", 1)[0]}). Close the file if it is open, or choose another place with --out.`;
  return new RendergapError("unwritable", message, { cause });
}
