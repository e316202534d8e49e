import { truncateSync } from "node:fs";
import ExcelJS from "exceljs";
import { describe, expect, test } from "vitest";
import { readUrlList } from "../../../src/index.ts";
import { fileWith } from "../../support/scratch.ts";

const [A, B, C] = ["https://a.example/", "https://a.example/café", "https://a.example/x,y;z?q=1"];
const CLEAN = [A, B, C].map((url) => new URL(url).href);

async function read(name, content, column) {
  const warnings = [];
  return {
    urls: await readUrlList(fileWith(name, content), { column, onWarning: (message) => warnings.push(message) }),
    warnings,
  };
}

const LAYOUTS = {
  "list.txt": `${A}\n${B}\n${C}\n`,
  "list.csv": `${A}\n${B}\n${C}`,
  "untidy.txt": `# my pages\n\n  ${A}\u00a0\n"${B}"\n\n${C}\t\n${A}\n`,
  "one-column.csv": `URL\n${A}\n${B}\n"${C}"\n`,
  "search-console.csv": `Top pages,Clicks,CTR\n${A},"1,200",3%\n${B},4,1%\n"${C}",0,0%\n`,
  "screaming-frog.csv": `"Internal - All"\n"Address","Title","Canonical Link Element 1"\n"${A}","Two\nlines","${A}"\n"${B}","","${A}"\n"${C}","5"" nails","${A}"\n`,
  "semicolons.csv": `Export, January;;\n;;\nKlicks;Seite;CTR\n1;${A};1,5\n;;\n2;${B};2,5\n3;"${C}";0\n`,
  "declared.csv": `sep=|\nNo|Link\n1|${A}\n2|${B}\n3|${C}\n`,
  "titled.csv": `Property,https://a.example/title\n\nClicks,Page\n1,${A}\n2,${B}\n3,"${C}"\n`,
  "remarks.txt": `${A} # home\n${B}\n${C}\n`,
  "tabs.txt": `1\t${A}\n2\t${B}\n3\t${C}\n`,
  "no-header.csv": `${A},1\n${B},2\n"${C}",3\n`,
};
const ENCODINGS = {
  "UTF-8": (text) => text,
  "a BOM and CRLF": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE without a BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  "windows-1252": (text) => Buffer.from(text, "latin1"),
};

describe.each(Object.keys(ENCODINGS))("saved with %s", (encoding) => {
  test.each(Object.keys(LAYOUTS))("%s gives the clean list", async (name) => {
    const { urls, warnings } = await read(name, ENCODINGS[encoding](LAYOUTS[name]));
    expect(urls).toEqual(CLEAN);
    expect(warnings).toEqual(encoding === "windows-1252" ? [expect.stringContaining("café")] : []);
  });
});

test("xlsx: the sheet with URLs is found, and links, rich text and formulas are read", async () => {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet("Queries").addRows([
    ["Top queries", "Clicks"],
    ["tea", 3],
  ]);
  workbook
    .addWorksheet("Pages")
    .addRows([
      ["January"],
      [],
      ["Clicks", "Top pages"],
      [1, { text: "Home", hyperlink: A }],
      [2, { richText: [{ text: B.slice(0, 9) }, { text: B.slice(9) }] }],
      [3, { formula: "Z1&Z2", result: C }],
      [4, "gone"],
    ]);
  expect(await read("export.xlsx", await workbook.xlsx.writeBuffer())).toEqual({
    urls: CLEAN,
    warnings: [expect.stringContaining("row 7")],
  });
});

test("an ambiguous file names its columns, and --column settles it", async () => {
  const content = `Source,Destination\n${A},${B}\n`;
  await expect(read("links.csv", content)).rejects.toThrow(/"Source", "Destination".*--column/);
  for (const column of ["destination", "2", "B"])
    expect((await read("links.csv", content, column)).urls).toEqual([CLEAN[1]]);
  await expect(read("links.csv", content, "Target")).rejects.toThrow(/no URLs in a column "Target"/);
});

test("a bad row is reported by its number, and the others are read", async () => {
  const { urls, warnings } = await read(
    "list.txt",
    `htp://a.example/\nexample.com/bare\n\n/relative\n${A}\nnot a url\n`,
  );
  expect(urls).toEqual(["https://example.com/bare", A]);
  expect(warnings.map((warning) => /row (\d+)/.exec(warning)[1])).toEqual(["1", "4", "6"]);
});

test.each([
  ["has no URL", ""],
  ["has no URL", "Page,Views\n/a,1\n"],
  ["is rich text", `{\\rtf1 ${A}}`],
  ["old or password-protected", Buffer.from("d0cf11e0", "hex")],
  ["is damaged", "PK\x03\x04..."],
  ["row 3 that is never closed", `URL,Note\n${A},a\n${B},"b\n${A},c\n`],
])("a file that %s is refused", (message, content) => expect(read("list.csv", content)).rejects.toThrow(message));

test("a missing or huge file is refused", async () => {
  await expect(readUrlList("/no/such.csv")).rejects.toThrow("there is no such file");
  const huge = fileWith("huge.txt", "");
  truncateSync(huge, 101 * 1024 * 1024);
  await expect(readUrlList(huge)).rejects.toThrow("larger than the limit");
});
