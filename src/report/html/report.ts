import filenamify from "filenamify";
import type { OpenCacheOptions } from "../../audit/cache-reader/cache-reader.ts";
import { withSite } from "../../audit/cache-reader/open.ts";
import { placeOf } from "../../cache/place.ts";
import { refuseFirefox } from "../../crawler/session/browser-choice.ts";
import { RendergapError } from "../../errors.ts";
import { type LetterheadOptions, letterheadOf } from "../letterhead/letterhead.ts";
import { DATA_ENDING, fileAt, isFolder, otherKindOf, writeChunks } from "../output.ts";
import { subjectOf } from "../subject.ts";
import { contentsOf } from "./contents.ts";
import { screenReport } from "./screen-report.ts";

export interface ReportOptions extends OpenCacheOptions, LetterheadOptions {
  /** A file, which is a PDF if it ends in `.pdf`, or a folder. Default: `rendergap-<domain>-<date>.html`, in the current folder. */
  out?: string;
  /** The Chromium, Chrome or Edge that prints a PDF. Default: found by itself. */
  browser?: string;
}

/** Writes one self-contained HTML or PDF file on a URL, a domain or every domain. Resolves with its absolute path. */
export async function report(target?: string, options: ReportOptions = {}): Promise<string> {
  const { out = ".", browser } = options;
  const isPdf = !isFolder(out) && namesPdf(out);
  if (isPdf && browser) refuseFirefox("A PDF", "only that prints it", browser);
  const letterhead = letterheadOf(options);
  return withSite(target, options, async (site) => {
    const subject = subjectOf(site, target, placeOf(options));
    const contents = contentsOf(site, subject, letterhead);
    const file = fileAt(out, filenamify(`rendergap-${subject.stem}.html`, { replacement: "_", maxLength: 200 }));
    const written = isPdf
      ? await (await import("../pdf/pdf-report.ts")).pdfReport(contents, browser)
      : screenReport(contents).text;
    await writeChunks(file, [written]);
    return file;
  });
}

function namesPdf(file: string): boolean {
  const ending = otherKindOf(file, /^\.(?:pdf|html?)$/i);
  if (!ending) return /\.pdf$/i.test(file);
  const other = DATA_ENDING.test(ending) ? " For the data, use: rendergap export --out audit.xlsx" : "";
  throw new RendergapError("usage", `A report cannot be written as ${ending}. End its name in .pdf or .html.${other}`);
}
