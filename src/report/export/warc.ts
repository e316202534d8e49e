import { STATUS_CODES } from "node:http";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { WARCRecord, WARCSerializer } from "warcio";
import type { Site } from "../../audit/site.ts";
import { type PageFiles, readPageFiles } from "../../cache/read-page.ts";
import { withoutFragment } from "../../cache/url.ts";
import { tracked } from "../../progress.ts";
import { VERSION } from "../../version.ts";
import { fileAt, writeChunks } from "../output.ts";

const warcVersion = "WARC/1.1";
/** The stored body is decoded, so these would mislead a reader. They are kept under other names. */
const TRANSPORT_HEADER = /^(?:content-encoding|content-length|transfer-encoding)$/i;

/** Each response, and its rendered DOM as a `conversion` record. Compressed, record by record, if the name ends in `.gz`. */
export async function exportWarc(site: Site, out: string): Promise<string[]> {
  const file = fileAt(out, "rendergap.warc.gz");
  function* records(): Iterable<WARCRecord> {
    yield WARCRecord.createWARCInfo(
      { filename: encodeURI(basename(file)), warcVersion },
      { software: `rendergap/${VERSION}`, format: "WARC File Format 1.1" },
    );
    for (const { folder, status } of tracked("Writing pages", site.pages))
      if (status !== null) yield* recordsOf(readPageFiles(folder));
  }
  async function* chunks(): AsyncIterable<Uint8Array> {
    for (const record of records()) {
      const bytes = await WARCSerializer.serialize(record, { gzip: false });
      yield /\.gz$/i.test(file) ? gzipSync(bytes) : bytes;
    }
  }
  await writeChunks(file, chunks());
  return [file];
}

function recordsOf({ metadata, source = Buffer.alloc(0), rendered }: PageFiles): WARCRecord[] {
  const { url, status, headers, capturedAt: date, truncated, error } = metadata;
  const httpHeaders = headers.map(([name, value]): [string, string] => [
    (TRANSPORT_HEADER.test(name) ? `X-Archive-Orig-${name}` : name).replace(/[\r\n]/g, ""),
    value.replace(/[\r\n]/g, " "),
  ]);
  const cut = truncated
    ? "length"
    : error?.code === "connection-reset"
      ? "disconnect"
      : error && metadata.timings?.response === undefined
        ? "time"
        : undefined;
  const response = WARCRecord.create(
    {
      ...{ type: "response", url: withoutFragment(url), date, warcVersion },
      statusline: `HTTP/1.1 ${status} ${STATUS_CODES[status ?? 0] ?? ""}`,
      httpHeaders: [...httpHeaders, ["Content-Length", String(source.length)]],
      warcHeaders: cut ? { "WARC-Truncated": cut } : {},
    },
    [source],
  );
  if (rendered === undefined) return [response];
  const warcHeaders = {
    "Content-Type": "text/html; charset=utf-8",
    "WARC-Refers-To": response.warcHeader("WARC-Record-ID") ?? "",
  };
  return [
    response,
    WARCRecord.create({ type: "conversion", url, date, warcVersion, warcHeaders }, [Buffer.from(rendered)]),
  ];
}
