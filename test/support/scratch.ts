import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Run when a test file ends. */
export const cleanUps = [];

export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "rendergap-test-")));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function fileWith(name, content) {
  const file = join(scratch(), name);
  writeFileSync(file, content);
  return file;
}

/** Every file below `folder`, as one text. */
export function everythingIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return paths.map((path) => (statSync(path).isFile() ? readFileSync(path, "latin1") : "")).join("\n");
}
