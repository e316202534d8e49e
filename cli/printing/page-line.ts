import type { Page } from "../../src/cache/page.ts";
import { oneLine } from "./terminal.ts";

/** Status, URL, and what is special about the page. */
export function pageLine(
  page: Pick<
    Page,
    | "status"
    | "url"
    | "movesTo"
    | "redirectsTo"
    | "redirectKind"
    | "unfinished"
    | "unrendered"
    | "error"
    | "carriedFrom"
  >,
): string {
  const { status, url, movesTo, redirectsTo = movesTo, redirectKind = "router", unfinished, error } = page;
  const redirect = redirectsTo ? ` → ${redirectsTo}${redirectKind === "http" ? "" : ` (${redirectKind})`}` : "";
  const fault = error
    ? `  [${error.code}] ${error.message}`
    : unfinished
      ? "  [unfinished]"
      : page.unrendered
        ? "  [not rendered]"
        : page.carriedFrom
          ? `  [as on ${page.carriedFrom}]`
          : "";
  return oneLine(`${status ?? "---"}  ${url}${redirect}${fault}`);
}

export const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
