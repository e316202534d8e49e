import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import ExcelJS from "exceljs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { WARCParser } from "warcio";
import { exportPages } from "../../src/index.ts";
import { writeWorkbook } from "../../src/report/export/xlsx.ts";
import { fileWith, scratch } from "../support/scratch.ts";
import { html, links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const FORMULA = "=1+1;@SUM(A1)";
const LATIN = Buffer.from("<p>caf\xe9</p>", "latin1");
const { cache } = storedSite({
  "/": {
    source: html(links("/old"), "<title>Café</title>"),
    rendered: html(`${links("/old")}<a href="/js">-2+3</a><h1>Tea\x01</h1>`, `<title>${FORMULA}</title>`),
  },
  "/js": {
    source: LATIN,
    rendered: "<p>café</p>",
    encoding: "windows-1252",
    headers: [
      ["Content-Encoding", "gzip"],
      ["Link", "<a>"],
      ["Link", "<b>"],
    ],
  },
  "/old": { status: 301, redirectsTo: "/", redirectKind: "http" },
});
const exported = (format, name = "out") => exportPages(undefined, { cache, format, out: join(scratch(), name) });
const table = (file) => parse(readFileSync(file), { bom: true, columns: true });

test("csv: three tables that Excel reads as UTF-8, and no formula", async () => {
  const files = await exported("csv");
  const [pages, linked, findings] = files.map(table);
  expect(files.map((file) => readFileSync(file).toString("hex", 0, 3))).toEqual(Array(3).fill("efbbbf"));
  expect(pages[0]).toMatchObject({
    url: `${SITE}/`,
    source_title: "Café",
    rendered_title: "'=1+1;'@SUM(A1)",
    js_only_links: "1",
  });
  expect(pages[1]).toMatchObject({ source_depth: "", rendered_depth: "1", needs_js: "true" });
  expect(linked).toMatchObject([
    { in_source: "true", target_status: "301" },
    { url: `${SITE}/js`, text: "'-2+3", js_only: "true" },
  ]);
  expect(findings.map(({ check }) => check)).toContain("title-changed");
});

test("xlsx: the same tables, with text as text and numbers as numbers", async () => {
  const workbook = await new ExcelJS.Workbook().xlsx.readFile((await exported("xlsx", "out.xlsx"))[0]);
  expect(workbook.worksheets.map(({ name }) => name)).toEqual(["summary", "pages", "links", "findings", "bots"]);
  const sheet = workbook.getWorksheet("pages");
  const cell = (column) => sheet.getRow(2).getCell(sheet.getRow(1).values.indexOf(column)).value;
  expect(["status", "rendered_title", "rendered_h1"].map(cell)).toEqual([200, FORMULA, "Tea\ufffd"]);
});

test("jsonl: a line for each page", async () => {
  const lines = readFileSync((await exported("jsonl"))[0], "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines).toMatchObject([
    { url: `${SITE}/`, jsOnly: [{ url: `${SITE}/js` }], rendered: { title: FORMULA } },
    { needsJs: true, findings: expect.arrayContaining([expect.objectContaining({ check: "page-needs-js" })]) },
    { status: 301 },
  ]);
});

test("cosmograph: edges between nodes that are described", async () => {
  const [edges, nodes] = await exported("cosmograph");
  expect(readFileSync(edges, "utf8")).toMatch(/^source,target,/);
  expect(table(edges).map(({ target, kind }) => [target, kind])).toEqual([
    [`${SITE}/old`, "both"],
    [`${SITE}/js`, "js-only"],
    [`${SITE}/`, "redirect"],
  ]);
  expect(table(nodes).map(({ id }) => id)).toEqual(["/", "/js", "/old"].map((path) => SITE + path));
});

test("markdown: a file for each rendered page", async () => {
  const files = await exported("markdown");
  expect(readdirSync(join(files[0], "..")).sort()).toEqual(["+js.md", "home.md"]);
  expect(readFileSync(files[1], "utf8")).toBe(`---\nurl: "${SITE}/js"\ntitle: null\n---\n\ncafé\n`);
});

test.each(["out.warc", "out.warc.gz"])("%s reads back with the exact bytes", async (name) => {
  const records = [];
  const [file] = await exported("warc", name);
  for await (const record of new WARCParser([readFileSync(file)])) {
    records.push({
      type: record.warcType,
      url: record.warcTargetURI,
      link: record.httpHeaders?.headers.get("link"),
      body: Buffer.from(await record.readFully(true)),
    });
  }
  expect(records.map(({ type }) => type)).toEqual([
    "warcinfo",
    "response",
    "conversion",
    "response",
    "conversion",
    "response",
  ]);
  expect(records[3]).toEqual({ type: "response", url: `${SITE}/js`, link: "<a>, <b>", body: LATIN });
});

test("a wrong format or place is refused", async () => {
  await expect(exported("pdf")).rejects.toMatchObject({ code: "usage" });
  await expect(exportPages(undefined, { cache, format: "csv", out: fileWith("file", "") })).rejects.toMatchObject({
    code: "unwritable",
  });
});

test("a table that is too long for a sheet goes on in another", async () => {
  const file = join(scratch(), "long.xlsx");
  const rows = () => [...Array(1_048_574).fill([]), ["last"], ["next"]];
  await writeWorkbook(file, [
    { name: "long", columns: ["a"], rows },
    { name: "empty", columns: ["b"], rows: () => [] },
  ]);
  const files = unzipSync(readFileSync(file));
  const [book, first, second] = ["workbook", "worksheets/sheet1", "worksheets/sheet2"].map((name) =>
    Buffer.from(files[`xl/${name}.xml`].slice(-2000)).toString(),
  );
  expect(book).toMatch(/name="long".*name="long 2".*name="empty"/);
  expect(first).toContain('<c r="A1048576" t="str"><v>last</v></c></row></sheetData>');
  expect(second).toContain('<v>a</v></c></row><row r="2"><c r="A2" t="str"><v>next</v></c></row></sheetData>');
});
