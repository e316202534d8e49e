import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import type { Site } from "../../audit/site.ts";
import { writeChunks } from "../output.ts";
import { type Cell, tablesOf } from "../tables.ts";
import { cellText } from "./cell-text.ts";

const ROWS_PER_CHUNK = 500;
/** Where Excel divides at semicolons or tabs, a cell also begins after each of those, and on each line. */
const FORMULA = /(^|[;\t\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

export async function exportCsv(site: Site, folder: string): Promise<string[]> {
  const files: string[] = [];
  for (const { name, columns, rows } of tablesOf(site)) {
    const file = join(folder, `${name}.csv`);
    // By the byte-order mark, Excel knows UTF-8.
    await writeChunks(file, csvChunks(columns, rows(), "\ufeff"));
    files.push(file);
  }
  return files;
}

export function* csvChunks(columns: string[], rows: Iterable<Cell[]>, opening = ""): Iterable<string> {
  const cast = { boolean: String, string: (text: string) => cellText(text.replace(FORMULA, "$1'")) };
  const lines = (some: Cell[][]): string =>
    stringify(some, { cast, record_delimiter: "windows", quoted_match: /[;\t\n]/ });
  yield opening + lines([columns]);
  let chunk: Cell[][] = [];
  for (const row of rows) {
    if (chunk.push(row) < ROWS_PER_CHUNK) continue;
    yield lines(chunk);
    chunk = [];
  }
  yield lines(chunk);
}
