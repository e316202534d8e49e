import { setImmediate as breathe } from "node:timers/promises";
import ExcelJS from "exceljs";
import type { Site } from "../../audit/site.ts";
import { fileAt, writeWhole } from "../output.ts";
import { type Cell, type ResultTable, tablesOf } from "../tables.ts";
import { cellText } from "./cell-text.ts";

/** Excel's limit, less the header. A longer table goes on in another sheet. */
const SHEET_ROWS = 1_048_575;
const WIDE =
  /url|page|message|title|description|h1|canonical|text|script|referrer|^(?:source|rendered|cause|why|fix|folder|check)$/;

/** Excel would read `_x0041_` as a character's code. */
const forSheet = (cell: Cell): Cell =>
  typeof cell === "string" ? cellText(cell.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_")) : cell;

export async function exportXlsx(site: Site, out: string): Promise<string[]> {
  const file = fileAt(out, "rendergap.xlsx");
  await writeWorkbook(file, tablesOf(site));
  return [file];
}

export function writeWorkbook(file: string, tables: ResultTable[]): Promise<void> {
  return writeWhole(file, async (stream) => {
    const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ stream, useStyles: true });
    workbook.creator = workbook.lastModifiedBy = "rendergap";
    for (const { name, columns, rows } of tables) {
      let sheet = addSheet(workbook, name, columns);
      let count = 0;
      for (const row of rows()) {
        if (count > 0 && count % SHEET_ROWS === 0) {
          sheet.commit();
          sheet = addSheet(workbook, `${name} ${count / SHEET_ROWS + 1}`, columns);
        }
        sheet.addRow(row.map(forSheet)).commit();
        // The workbook takes rows faster than it packs them.
        if (++count % 20 === 0) await breathe();
      }
      sheet.commit();
    }
    await workbook.commit();
  });
}

function addSheet(workbook: ExcelJS.stream.xlsx.WorkbookWriter, name: string, columns: string[]): ExcelJS.Worksheet {
  const sheet = workbook.addWorksheet(name, { views: [{ state: "frozen", ySplit: 1 }] });
  sheet.columns = columns.map((header) => ({ header, width: WIDE.test(header) ? 48 : header.length + 5 }));
  sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: columns.length } };
  sheet.getRow(1).font = { bold: true };
  return sheet;
}
