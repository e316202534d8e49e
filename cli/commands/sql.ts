import type { Command } from "commander";
import type { SqlOptions } from "../../src/report/sql/sql.ts";
import { type CommonFlags, command, numeric, TARGET } from "../common-options.ts";
import { oneLine, print, printJson, warn } from "../printing/terminal.ts";

const WIDEST_PADDING = 60;

export const sql: Command = command("sql", "query the tables pages, links, findings and headers")
  .argument("<query>", 'such as "SELECT url FROM pages WHERE needs_js"')
  .argument("[target]", TARGET)
  .option("--timeout <seconds>", "for the query (default: 10)", numeric)
  .action(async (query: string, target: string | undefined, flags: CommonFlags & SqlOptions) => {
    const { columns, rows } = await (await import("../../src/report/sql/sql.ts")).sql(query, target, {
      ...flags,
      onWarning: warn,
    });
    if (flags.json) {
      // A join can give two columns one name.
      const keys = columns.map((name, i) => (columns.indexOf(name) < i ? `${name}:${i + 1}` : name));
      for (const row of rows) printJson(Object.fromEntries(keys.map((key, i) => [key, row[i]])));
      return;
    }
    const table = [columns, ...rows].map((row) => row.map((cell) => oneLine(String(cell ?? ""))));
    const widths = columns.map((_, i) =>
      table.reduce((widest, row) => Math.min(Math.max(widest, row[i]?.length ?? 0), WIDEST_PADDING), 0),
    );
    print(
      table
        .map((row) =>
          row
            .map((cell, i) => cell.padEnd(widths[i] ?? 0))
            .join("  ")
            .trimEnd(),
        )
        .join("\n"),
    );
  });
