import { resolve } from "node:path";
import type { OpenCacheOptions } from "../../audit/cache-reader/cache-reader.ts";
import { withSite } from "../../audit/cache-reader/open.ts";
import type { Site } from "../../audit/site.ts";
import { RendergapError } from "../../errors.ts";

type Exporter = (site: Site, out: string) => Promise<string[]>;

/** Loaded on demand, since some bring large libraries. */
const EXPORTERS = {
  csv: async () => (await import("./csv.ts")).exportCsv,
  xlsx: async () => (await import("./xlsx.ts")).exportXlsx,
  jsonl: async () => (await import("./jsonl.ts")).exportJsonl,
  cosmograph: async () => (await import("./cosmograph.ts")).exportCosmograph,
  markdown: async () => (await import("./markdown.ts")).exportMarkdown,
  warc: async () => (await import("./warc.ts")).exportWarc,
} satisfies Record<string, () => Promise<Exporter>>;

export const FORMATS = Object.keys(EXPORTERS) as ExportFormat[];

export type ExportFormat = "csv" | "xlsx" | "jsonl" | "cosmograph" | "markdown" | "warc";

export interface ExportOptions extends OpenCacheOptions {
  format: ExportFormat;
  /** A folder for `csv`, `cosmograph` and `markdown`; a file for the others. */
  out: string;
}

/** Writes the stored pages of a URL, a domain or every domain. Resolves with the files' absolute paths. */
export async function exportPages(
  target: string | undefined,
  { format, out, ...options }: ExportOptions,
): Promise<string[]> {
  if (!Object.hasOwn(EXPORTERS, format)) {
    throw new RendergapError("usage", `"${format}" is not a format. Choose one of: ${FORMATS.join(", ")}.`);
  }
  if (!out?.trim()) throw new RendergapError("usage", "Name the place to write to with --out.");
  const write = await EXPORTERS[format]();
  return withSite(target, options, (site) => write(site, /[/\\]$/.test(out) ? `${resolve(out)}/` : resolve(out)));
}
