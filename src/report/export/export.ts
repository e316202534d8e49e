import { basename, resolve } from "node:path";
import type { OpenCacheOptions } from "../../audit/cache-reader/cache-reader.ts";
import { withSite } from "../../audit/cache-reader/open.ts";
import { placeOf } from "../../cache/place.ts";
import { RendergapError } from "../../errors.ts";
import { hiddenWords } from "../finding-words.ts";
import { isFolder } from "../output.ts";
import { wholeAuditOf } from "../tables.ts";
import type { Exporter } from "./exporter.ts";

/** Loaded on demand, since some bring large libraries. */
const EXPORTERS = {
  csv: async () => (await import("./csv.ts")).exportCsv,
  xlsx: async () => (await import("./xlsx.ts")).exportXlsx,
  jsonl: async () => (await import("./jsonl.ts")).exportJsonl,
  cosmograph: async () => (await import("./cosmograph.ts")).exportCosmograph,
  markdown: async () => (await import("./markdown.ts")).exportMarkdown,
  warc: async () => (await import("./warc.ts")).exportWarc,
} satisfies Record<string, () => Promise<Exporter>>;

const BY_ENDING: [RegExp, () => Promise<Exporter>][] = [
  [/\.csv$/i, async () => (await import("./csv.ts")).exportCsvFiles],
  [/\.xlsx$/i, EXPORTERS.xlsx],
  [/\.(?:jsonl|ndjson)$/i, EXPORTERS.jsonl],
  [/\.warc(?:\.gz)?$/i, EXPORTERS.warc],
];

export const FORMATS = Object.keys(EXPORTERS) as ExportFormat[];

export type ExportFormat = "csv" | "xlsx" | "jsonl" | "cosmograph" | "markdown" | "warc";

export interface ExportOptions extends OpenCacheOptions {
  /** Default: by the ending of `out`, which is then `.xlsx`, `.csv`, `.jsonl`, `.warc` or `.warc.gz`. */
  format?: ExportFormat;
  /** A file. With the `format` `csv`, `cosmograph` or `markdown`, a folder. */
  out: string;
}

/** Writes the stored pages of a URL, a domain or every domain. Resolves with the files' absolute paths. */
export async function exportPages(
  target: string | undefined,
  { format, out, ...options }: ExportOptions,
): Promise<string[]> {
  if (!out?.trim()) throw new RendergapError("usage", "Name the place to write to with --out.");
  const write = await (format === undefined ? exporterByName(out) : exporterOf(format))();
  const path = /[/\\]$/.test(out) ? `${resolve(out)}/` : resolve(out);
  const files = await withSite(target, options, (site) => {
    if (site.rules().length > 0) for (const words of hiddenWords(wholeAuditOf(site))) options.onWarning?.(words);
    return write(site, path, { target, place: placeOf(options) });
  });
  if (format === "csv" && /\.csv$/i.test(out))
    options.onWarning?.(`With --format csv, ${out} is a folder. Leave --format out to get a file of that name.`);
  return files;
}

function exporterOf(format: ExportFormat): () => Promise<Exporter> {
  if (Object.hasOwn(EXPORTERS, format)) return EXPORTERS[format];
  refuseReport(`.${format}`);
  throw new RendergapError("usage", `"${format}" is not a format. Choose one of: ${FORMATS.join(", ")}.`);
}

function exporterByName(out: string): () => Promise<Exporter> {
  const choose = `choose a --format: ${FORMATS.join(", ")}`;
  if (isFolder(out)) throw new RendergapError("usage", `${out} is a folder. Name a file, or ${choose}.`);
  const found = BY_ENDING.find(([ending]) => ending.test(out));
  if (found) return found[1];
  refuseReport(out);
  throw new RendergapError(
    "usage",
    `The name "${basename(out)}" gives no format. End it in .xlsx, .csv, .jsonl, .warc or .warc.gz, or ${choose}.`,
  );
}

function refuseReport(name: string): void {
  const ending = /\.(pdf|html?)$/i.exec(name)?.[1]?.toLowerCase();
  if (!ending) return;
  throw new RendergapError(
    "usage",
    `export writes data for other tools. A report to read is made by: rendergap report --out audit.${ending}`,
  );
}
