import { cpus, totalmem } from "node:os";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median, and in brackets the least and the most. */
export const spread = (values, digits) =>
  `${median(values).toFixed(digits)} (${Math.min(...values).toFixed(digits)}–${Math.max(...values).toFixed(digits)})`;

export const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function heading(method, ...columns) {
  const machine = `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`\nNode ${process.versions.node}, ${machine}; ${method}\n`);
  row(...columns);
  row(...columns.map(() => "---"));
}
