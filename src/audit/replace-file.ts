import { existsSync, mkdirSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { firstLineOf, RendergapError } from "../errors.ts";
import { rename, tryToRemove } from "../rename-and-remove.ts";

/** Writes one of the user's own files, whole or not at all. A link to it stays a link, and it keeps its permissions. */
export function replaceFile(file: string, text: string): void {
  const isThere = existsSync(file);
  const path = isThere ? realpathSync(file) : file;
  const draft = join(dirname(path), `.rendergap-${process.pid}`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, text, isThere ? { mode: statSync(path).mode } : {});
    rename(draft, path);
  } catch (cause) {
    tryToRemove(draft);
    throw new RendergapError("unwritable", `Cannot write ${file} (${firstLineOf(cause).split(",", 1)[0]}).`, { cause });
  }
}
