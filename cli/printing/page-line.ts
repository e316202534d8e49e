import type { Page } from "../../src/cache/page.ts";
import { oneLine } from "./terminal.ts";

/** Status, URL, and what is special about the page. */
export function pageLine({
  status,
  url,
  redirectsTo,
  redirectKind,
  error,
}: Pick<Page, "status" | "url" | "redirectsTo" | "redirectKind" | "error">): string {
  const redirect = redirectsTo ? ` → ${redirectsTo}${redirectKind === "http" ? "" : ` (${redirectKind})`}` : "";
  return oneLine(`${status ?? "---"}  ${url}${redirect}${error ? `  [${error.code}] ${error.message}` : ""}`);
}

export const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
