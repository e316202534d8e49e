import type { Metadata } from "../../cache/metadata.ts";

/** These differ from one answer to the next, and no check may rest on them. */
const PASSING_HEADER =
  /^(?:date|age|expires|connection|keep-alive|transfer-encoding|via|server-timing|report-to|nel|set-cookie|cf-.*|x-(?!robots-tag).*)$/i;
const OF_THE_VISIT = new Set(
  "capturedAt timings carriedFrom renderedBecause depth referrer listed inSitemap".split(" "),
);

function lasting(metadata: Metadata): string {
  const headers = metadata.headers.filter(([name]) => !PASSING_HEADER.test(name));
  const inOrder = (_: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const fields = Object.entries(metadata).filter(([name]) => !OF_THE_VISIT.has(name));
  const sorted = headers
    .map(([name, value]) => [name.toLowerCase(), value])
    .sort(([a = ""], [b = ""]) => a.localeCompare(b));
  return JSON.stringify({ ...Object.fromEntries(fields), headers: sorted }, inOrder);
}

/** Whether two captures with the same source and DOM are analysed alike. */
export const haveSameAnalysis = (a: Metadata, b: Metadata): boolean => lasting(a) === lasting(b);
