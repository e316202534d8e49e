import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import type { Site } from "../../audit/site.ts";
import { fileAt, writeChunks } from "../output.ts";
import { subjectOf } from "../subject.ts";
import type { ResultTable } from "../tables.ts";
import { botsTable } from "./bots-table.ts";
import type { Asked } from "./exporter.ts";
import { sharedTables } from "./shared-tables.ts";
import { sheetRows } from "./sheet-rows.ts";
import { summarySheet } from "./summary-sheet.ts";
import { type ZipEntry, zipped } from "./zip-stream.ts";

type Sheet = Pick<ResultTable, "name" | "columns">;
type Begin = (workbook: ExcelJS.Workbook) => void;

const WIDE =
  /url|page|message|title|description|h1|canonical|text|script|referrer|^(?:source|rendered|cause|why|fix|folder|check)$/;
const NAMES = /^(?:Site|Operator|Bot|Purpose)$/;

export async function exportXlsx(site: Site, out: string, { target, place }: Asked): Promise<string[]> {
  const file = fileAt(out, "rendergap.xlsx");
  const subject = subjectOf(site, target, place);
  await writeWorkbook(file, [...sharedTables(site, place), botsTable(site)], summarySheet(site, subject));
  return [file];
}

/** `begin` may add sheets before those of the tables. A table that is too long for one sheet goes on in another. */
export const writeWorkbook = (file: string, tables: ResultTable[], begin?: Begin): Promise<void> =>
  writeChunks(file, zipped(workbookFiles(tables, begin)));

async function* workbookFiles(tables: ResultTable[], begin?: Begin): AsyncGenerator<ZipEntry> {
  const sheets: Sheet[] = [];
  const filled = new Set<string>();
  let frame: Frame | undefined;
  for (const { name, columns, rows: all } of tables) {
    const rows = sheetRows(columns.length, all());
    for (let part = 1; part === 1 || rows.hasMore(); part++) {
      sheets.push({ name: part > 1 ? `${name} ${part}` : name, columns });
      frame = await frameOf(sheets, begin);
      const [head = "", tail = ""] = strFromU8(frame.files[frame.lastSheet] as Uint8Array).split(/(?=<\/sheetData>)/);
      filled.add(frame.lastSheet);
      yield [frame.lastSheet, between(head, rows.nextSheet(), tail)];
    }
  }
  for (const [name, bytes] of Object.entries(frame?.files ?? {})) if (!filled.has(name)) yield [name, [bytes]];
}

function* between(head: string, pieces: Iterable<string>, tail: string): Iterable<string> {
  yield head;
  yield* pieces;
  yield tail;
}

/** The files of a workbook whose tables have only their headers. */
interface Frame {
  files: Record<string, Uint8Array>;
  lastSheet: string;
}

async function frameOf(sheets: Sheet[], begin?: Begin): Promise<Frame> {
  const stream = new PassThrough();
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ stream, useStyles: true });
  workbook.creator = workbook.lastModifiedBy = "rendergap";
  begin?.(workbook);
  const ids = sheets.map((sheet) => addSheet(workbook, sheet).id);
  const [bytes] = await Promise.all([buffer(stream), workbook.commit()]);
  return { files: unzipSync(bytes), lastSheet: `xl/worksheets/sheet${ids.at(-1)}.xml` };
}

function addSheet(workbook: ExcelJS.stream.xlsx.WorkbookWriter, { name, columns }: Sheet): ExcelJS.Worksheet {
  const sheet = workbook.addWorksheet(name, { views: [{ state: "frozen", ySplit: 1 }] });
  sheet.columns = columns.map((header) => ({ header, width: widthOf(header) }));
  sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: columns.length } };
  sheet.getRow(1).font = { bold: true };
  sheet.commit();
  return sheet;
}

const widthOf = (header: string): number =>
  WIDE.test(header) ? 48 : Math.max(header.length + 5, NAMES.test(header) ? 24 : 0);
