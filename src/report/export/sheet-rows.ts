// The rows of a sheet, as XML. ExcelJS makes several objects for each cell, and a site has tens of millions of cells.
import type { Cell } from "../tables.ts";
import { forSheet } from "./cell-text.ts";

/** Excel's limit on rows, and one on characters that keeps a sheet's bytes within what a zip file can count. */
const MOST = { rows: 1_048_576, characters: 1e9 };
const PIECE = 500_000;
/** Most texts need nothing done. */
const PLAIN = /^(?:[ !#-%(-;=?-^`-~]|_(?!x)){0,2000}$/i;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };

const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** All of a cell after its address. */
function contentOf(cell: NonNullable<Cell>): string {
  if (typeof cell !== "string") return `"${typeof cell === "boolean" ? ' t="b"' : ""}><v>${Number(cell)}</v></c>`;
  const text = PLAIN.test(cell) ? cell : String(forSheet(cell)).replace(/[&<>"']/g, (sign) => ENTITIES[sign] ?? "");
  return `" t="str"><v>${text}</v></c>`;
}

export interface SheetRows {
  /** In pieces: as many of the rows left as fit below a sheet's header. */
  nextSheet(): Iterable<string>;
  hasMore(): boolean;
}

export function sheetRows(columns: number, all: Iterable<Cell[]>): SheetRows {
  const rows = all[Symbol.iterator]();
  // Many a cell is the same as the one above it.
  const above = Array.from({ length: columns }, (_, i) => ({
    opening: `<c r="${lettersOf(i)}`,
    cell: null as Cell,
    xml: "",
  }));
  let next = rows.next();
  return {
    hasMore: () => !next.done,
    *nextSheet() {
      let [xml, characters] = ["", 0];
      for (let number = 2; !next.done && number <= MOST.rows && characters < MOST.characters; number++) {
        const at = String(number);
        xml += `<row r="${at}">`;
        for (const [i, column] of above.entries()) {
          const cell = next.value[i] ?? null;
          if (cell === null) continue;
          if (cell !== column.cell) Object.assign(column, { cell, xml: contentOf(cell) });
          xml += column.opening + at + column.xml;
        }
        xml += "</row>";
        next = rows.next();
        if (xml.length < PIECE) continue;
        yield xml;
        [xml, characters] = ["", characters + xml.length];
      }
      yield xml;
    },
  };
}
