import { parse } from "tldts";

/** Rows of cells. A row's index is its number less one, so empty rows are kept. */
export interface InputTable {
  /** A sheet's name. */
  name?: string;
  rows: string[][];
}

/** Without what typing, pasting and spreadsheets put around a value. */
export function tidied(cell: string): string {
  return cell
    .replace(/[\u200b\u200e\u200f\u2060]/g, "")
    .trim()
    .replace(/^(?:=?"(.*)"|'(.*)'|<(.*)>|[“„](.*)[”“]|'(.*))$/s, "$1$2$3$4$5")
    .trim();
}

export const isAbsoluteUrl = (cell: string): boolean => /^https?:\/\/\S/i.test(cell);

/** Such as `example.com/page`, but not `report.csv` or `12.5`. */
export function isBareUrl(cell: string): boolean {
  const host = /^([^\s/?#@:,;|]+)(?::\d+)?(?:[/?#]|$)/.exec(cell)?.[1];
  if (!host) return false;
  return (
    /^(?:\d+(?:\.\d+){3}|(?:.+\.)?localhost|.+\.(?:test|example|local|internal))$/i.test(host) || isRegistered(host)
  );
}

function isRegistered(host: string): boolean {
  const { domain, isIcann } = parse(host);
  return domain !== null && isIcann === true;
}

export const isUrl = (cell: string): boolean => isAbsoluteUrl(cell) || isBareUrl(cell);
