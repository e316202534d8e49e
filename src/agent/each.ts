import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { OpenCacheOptions } from "../audit/cache-reader/cache-reader.ts";
import { withSite } from "../audit/cache-reader/open.ts";
import { finalFields, type Site } from "../audit/site.ts";
import { sideFolder } from "../cache/layout.ts";
import { isDestination, type Page } from "../cache/page.ts";
import { placeOf } from "../cache/place.ts";
import { openWriter } from "../cache/writer.ts";
import { partText } from "../diff/parts/part-text.ts";
import type { PartName } from "../diff/parts/read-part.ts";
import { codeOf, firstLineOf, RendergapError } from "../errors.ts";
import { csvChunks } from "../report/export/csv.ts";
import { writeChunks } from "../report/output.ts";
import { cellOf } from "../report/tables.ts";
import { type Cells, type Columns, columnsOf } from "./columns.ts";
import { promptRoom, replyRoom, sizeOf, tooLong } from "./context-window.ts";
import { promptOf } from "./each-prompt.ts";
import { cutWords } from "./models/cuts.ts";
import type { Model, ModelOptions, ModelRequest } from "./models/model.ts";
import { openModel } from "./models/open-model.ts";
import { UNTRUSTED } from "./prompt.ts";
import { fitted } from "./tokens.ts";
import { diffText } from "./tools/diff-page.ts";

export interface EachOptions extends OpenCacheOptions, ModelOptions {
  /** The text, a file, or the example `faq` or `without-js`. */
  prompt: string;
  /** A `.csv` or `.xlsx` file. */
  out: string;
  /** Each as `name` or `name:type`. Default: those that the prompt names, or `answer`. */
  columns?: string[];
  /** What the model reads of each page, besides what JavaScript changes. Default: `markdown`. */
  part?: PartName;
  signal?: AbortSignal;
  onRow?: (row: EachRow) => void;
}

export interface EachRow {
  url: string;
  cells?: Cells;
  error?: string;
  /** The answer is from an earlier run. */
  cached: boolean;
}

/** These concern one page. Any other fault would strike every page, and ends the run. */
const COSTS_ONE_ROW = /^(?:model-broke-off|model-failed|model-filtered|bad-call|no-such-part|damaged-page)$/;
/** Faults of the server that strike so many pages in a row are not about the pages, whatever their words. */
const OF_THE_SERVER = { codes: /^model-(?:failed|broke-off)$/, inARow: 5 };

/** Puts one prompt to each rendered page, and writes the answers as a table. The file is written even if the run is cut short. */
export async function each(
  target: string | undefined,
  options: EachOptions,
): Promise<{ file: string; rows: EachRow[] }> {
  if (!/\.(?:csv|xlsx)$/i.test(options.out)) throw new RendergapError("usage", "--out must name a .csv or .xlsx file.");
  const prompt = promptOf(options.prompt, (message) => options.onWarning?.(message));
  const columns = columnsOf(options.columns?.length ? options.columns : prompt.columns);
  const system = `You are given one web page. ${UNTRUSTED}\nThe task:\n${prompt.text}\nReply with one JSON object of this schema, and nothing else:\n${JSON.stringify(columns.shape)}`;
  const place = placeOf(options);
  const file = resolve(options.out);

  return withSite(target, options, async (site) => {
    const model = await openModel(options, options.signal);
    const writer = openWriter(place.root);
    const rows: EachRow[] = [];

    function fileFor(request: object): string {
      const digest = createHash("sha256").update(JSON.stringify([model.name, request]));
      return join(sideFolder(place, "answers"), `${digest.digest("hex").slice(0, 32)}.json`);
    }

    /** A good answer is kept under all that it depends on, so it is used again exactly when that is the same. */
    async function answer(page: Page, mayAsk: boolean): Promise<Omit<EachRow, "url">> {
      const request = await requestFor(page, site, system, model, options.part ?? "markdown");
      const kept = fileFor({ ...request, room: undefined });
      // Earlier releases named it after the room for the reply too.
      const found = [kept, fileFor(request)].find((name) => existsSync(name));
      const earlier = found ? columns.read(readFileSync(found, "utf8")) : "";
      if (typeof earlier !== "string") return { cells: earlier, cached: true };
      if (!mayAsk) return { cached: false };
      const reply = await model.reply({ ...request, shape: columns.shape, signal: options.signal });
      const cells = columns.read(reply.text);
      if (typeof cells === "string") return { error: cutWords(reply) ?? cells, cached: false };
      writer.file(kept, `${JSON.stringify({ url: page.url, ...cells }, null, 2)}\n`);
      return { cells, cached: false };
    }

    const pages = site.pages.filter((one) => isDestination(one) && site.analysis(one, "fields"));
    let faults = 0;
    try {
      for (const page of pages) {
        options.signal?.throwIfAborted();
        const before = faults;
        faults = 0;
        const outcome = await answer(page, true).catch((error: unknown) => {
          const code = codeOf(error) ?? "";
          if (OF_THE_SERVER.codes.test(code)) faults = before + 1;
          if (faults === OF_THE_SERVER.inARow || !COSTS_ONE_ROW.test(code)) throw error;
          return { error: firstLineOf(error), cached: false };
        });
        rows.push({ url: page.url, ...outcome });
        options.onRow?.({ url: page.url, ...outcome });
      }
      if (rows.length === 0)
        throw new RendergapError(
          "not-cached",
          "None of the stored pages was rendered, so there is nothing to ask about.",
        );
      return { file, rows };
    } finally {
      writer.close();
      // The table of a run that is cut short replaces an earlier one, and must not have less than that had.
      for (const page of existsSync(file) ? pages.slice(rows.length) : []) {
        const earlier = await answer(page, false).catch(() => undefined);
        if (earlier?.cached) rows.push({ url: page.url, ...earlier });
      }
      if (rows.length > 0) await writeRows(file, columns, rows);
    }
  });
}

async function requestFor(
  page: Page,
  { analysis }: Site,
  system: string,
  { context }: Model,
  name: PartName,
): Promise<Omit<ModelRequest, "signal">> {
  const room = Math.floor(0.85 * (promptRoom(context) - sizeOf({ system, messages: [], tools: [] }))) - 100;
  if (room < 300) throw tooLong("The prompt", context);
  const diff = analysis(page, "diff");
  const changes = [
    ...analysis(page, "observations").map(({ message }) => message),
    diff ? diffText(diff) : "Not known.",
  ].join("\n");
  const head = `URL: ${page.url}\nTitle: ${finalFields({ analysis }, page)?.title ?? ""}\nWhat JavaScript changes:\n${changes}`;
  const whole = `${fitted(head, Math.floor(room / 3))}\n\nThe page (${name}):\n${await partText(page, name)}`;
  for (let tokens = room; ; tokens = Math.floor(tokens * 0.8)) {
    const text = fitted(whole, tokens);
    const prompt = {
      system,
      tools: [],
      messages: [
        { role: "user" as const, text: text === whole ? text : `${text}\n[The rest of the page is left out.]` },
      ],
    };
    if (sizeOf(prompt) <= promptRoom(context)) return { ...prompt, room: replyRoom(context, prompt) };
  }
}

async function writeRows(file: string, { names }: Columns, answers: EachRow[]): Promise<void> {
  const columns = ["url", ...names, "error"];
  const rows = answers.map(({ url, cells, error }) => [
    url,
    ...names.map((name) => cellOf(cells?.[name])),
    error ?? null,
  ]);
  if (/\.csv$/i.test(file)) return writeChunks(file, csvChunks(columns, rows, "\ufeff"));
  await (await import("../report/export/xlsx.ts")).writeWorkbook(file, [
    { name: "answers", columns, rows: () => rows },
  ]);
}
