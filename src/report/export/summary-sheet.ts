// The sheet that a workbook opens on.
import type ExcelJS from "exceljs";
import type { Audit } from "../../audit/audit.ts";
import { bareGapOf } from "../../audit/gap.ts";
import type { Site } from "../../audit/site.ts";
import { clientSummaryOf, isHarmless } from "../client-summary.ts";
import { hiddenLine, hiddenWords, prioritiesHeading, SEVERITY_NAMES } from "../finding-words.ts";
import type { Subject } from "../subject.ts";
import { wholeAuditOf } from "../tables.ts";
import { uncheckedLines } from "../unchecked-words.ts";
import { forSheet } from "./cell-text.ts";

type Look = Partial<ExcelJS.Font>;

/** In characters. */
const WIDTHS = [46, 11, 72, 44];
/** In points. */
const [LINE_HEIGHT, TALLEST] = [15, 409];
const LOOKS = {
  title: { size: 18, bold: true },
  verdict: { size: 13, bold: true },
  heading: { size: 13, bold: true, color: { argb: "FF1756B8" } },
  columns: { bold: true, color: { argb: "FF566070" } },
  error: { bold: true, color: { argb: "FFBE1A30" } },
  warning: { bold: true, color: { argb: "FF8A5A00" } },
  info: { color: { argb: "FF44618C" } },
} satisfies Record<string, Look>;

interface Summary extends ReturnType<typeof clientSummaryOf> {
  subject: Subject;
  audit: Audit;
  gaps: string[];
}

/** Its function adds the sheet to a workbook. */
export function summarySheet(site: Site, subject: Subject): (workbook: ExcelJS.Workbook) => void {
  const audit = wholeAuditOf(site);
  const summary = {
    ...clientSummaryOf(site, bareGapOf(site), audit),
    subject,
    audit,
    gaps: uncheckedLines(site, audit),
  };
  return (workbook) => addSheet(workbook, summary);
}

function addSheet(workbook: ExcelJS.Workbook, { subject, audit, gaps, verdict, figures, priorities }: Summary): void {
  const sheet = workbook.addWorksheet("summary", {
    views: [{ showGridLines: false }],
    pageSetup: { orientation: "landscape", fitToPage: true, fitToHeight: 0 },
  });
  sheet.columns = WIDTHS.map((width) => ({ width }));
  const { sentence, heading, cells } = rowWriters(sheet);

  sentence(`JavaScript audit of ${subject.name}`, LOOKS.title);
  sentence(`Crawled on ${subject.days}`);
  sheet.addRow([]);
  for (const [i, line] of verdict.entries()) sentence(line, i === 0 ? LOOKS.verdict : {});

  heading("Key figures");
  for (const { label, count } of figures) cells([label, count]);

  if (audit.pages > 0) heading(prioritiesHeading(audit));
  if (priorities.length > 0) cells(["Problem", "Severity", "What it costs", "Example"], LOOKS.columns);
  for (const [i, { title, severity, brief, example }] of priorities.entries())
    cells([`${i + 1}. ${title}`, SEVERITY_NAMES[severity], brief, example], {}, LOOKS[severity]);

  const groups = audit.groups.filter(({ partOf }) => !partOf);
  if (groups.length > 0) {
    heading("All findings");
    cells(["Finding", "Severity", "Why it matters", "Pages"], LOOKS.columns);
  }
  for (const group of groups) {
    const { title, severity, why, pages, causes } = group;
    cells([title, SEVERITY_NAMES[severity], (isHarmless(group) && causes[0]?.cost) || why, pages], {}, LOOKS[severity]);
  }

  if (gaps.length > 0) heading("What was not checked");
  for (const gap of gaps) sentence(gap);

  for (const words of hiddenWords(audit)) {
    heading("What is hidden");
    sentence(words);
  }
  for (const rule of audit.hidden) if (rule.findings.length > 0) sentence(hiddenLine(rule).replaceAll("`", ""));

  heading("The other sheets");
  sentence(
    '"pages" has a row for each URL, "links" for each link, "findings" for each finding and its fix, and "bots" for each search and AI crawler.',
  );
  sheet.commit();
}

function rowWriters(sheet: ExcelJS.Worksheet): {
  /** One text across all columns. */
  sentence(text: string, look?: Look): void;
  heading(text: string): void;
  cells(values: (string | number)[], look?: Look, lookOfSecond?: Look): void;
} {
  /** Excel fits no merged row to its text, so each is given its height. */
  function add(values: (string | number)[], widths: number[], look: Look): ExcelJS.Row {
    const row = sheet.addRow(values.map(forSheet));
    const scale = (look.size ?? 11) / 11;
    const lines = values.map((value, i) => Math.ceil((String(value).length * scale * 1.05) / (widths[i] ?? 1)));
    row.height = Math.min(Math.ceil(Math.max(1, ...lines) * LINE_HEIGHT * scale) + 3, TALLEST);
    row.eachCell((cell) => {
      cell.font = { name: "Calibri", size: 11, ...look };
      cell.alignment = { wrapText: true, vertical: "top", horizontal: "left" };
      if (typeof cell.value === "number") cell.numFmt = "#,##0";
    });
    return row;
  }
  function sentence(text: string, look: Look = {}): void {
    const { number } = add([text], [WIDTHS.reduce((sum, width) => sum + width)], look);
    sheet.mergeCells(number, 1, number, WIDTHS.length);
  }
  return {
    sentence,
    heading(text) {
      sheet.addRow([]);
      sentence(text, LOOKS.heading);
    },
    cells(values, look = {}, lookOfSecond = {}) {
      const second = add(values, WIDTHS, look).getCell(2);
      second.font = { ...second.font, ...lookOfSecond };
    },
  };
}
