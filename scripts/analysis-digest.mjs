import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const codeIn = (root, folder, recursive) =>
  readdirSync(join(root, folder), { recursive })
    .filter((name) => name.endsWith(".ts"))
    .sort()
    .map((name) => join(folder, name));

function digestOf(root, code) {
  const hash = createHash("sha256");
  for (const file of [...code, "package-lock.json"]) hash.update(readFileSync(join(root, file)));
  // SQLite keeps a version in 32 bits, and a new database has 0.
  return hash.digest().readInt32BE() || 1;
}

/** A number that changes with the code that analyses a page, and with the packages that it uses. */
export function analysisDigest(root) {
  // By the order that the linter keeps, src/diff/analysis.ts can import nothing else.
  const folders = ["src/diff", "src/html", "src/cache"].flatMap((folder) => codeIn(root, folder, true));
  return digestOf(root, [...folders, ...codeIn(root, "src", false)]);
}

/** The same for the whole library, on which the indexes of a site rest. */
export const codeDigest = (root) => digestOf(root, codeIn(root, "src", true));
