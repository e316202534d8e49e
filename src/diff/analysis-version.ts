import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { packageFile } from "../package-files.ts";

const OWN_FILE = fileURLToPath(import.meta.url);

/** All that `analysis.ts` can import, by the order that the linter keeps: these folders, and the files beside them. */
function analysisCode(): string[] {
  const codeIn = (folder: string, recursive: boolean): string[] => {
    const path = join(OWN_FILE, "../..", folder);
    return readdirSync(path, { recursive, encoding: "utf8" })
      .filter((name) => extname(name) === extname(OWN_FILE) && !name.startsWith("."))
      .sort()
      .map((name) => join(path, name));
  };
  return [...["diff", "html", "cache"].flatMap((folder) => codeIn(folder, true)), ...codeIn(".", false)];
}

function digestOf(files: string[]): number {
  const hash = createHash("sha1");
  for (const file of files) hash.update(readFileSync(file));
  // SQLite keeps a version in 32 bits, and a new database has 0.
  return hash.digest().readInt32BE() || 1;
}

/** They name the parsers' versions. Only a clone has the second. */
const manifests = ["package.json", "package-lock.json"].map(packageFile).filter(existsSync);

/** A digest of the code that analyses a page, read and not loaded. Whenever that changes, each index is rebuilt. */
export const ANALYSIS_VERSION: number = digestOf([...analysisCode(), ...manifests]);
