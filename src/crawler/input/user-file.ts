import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { legacyHookDecode } from "@exodus/bytes/encoding.js";
import { codeOf, firstLineOf, RendergapError } from "../../errors.ts";
import { inMebibytes, LIMITS } from "../../limits.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "you may not read it",
};

export const fileTooLarge = (name: string): RendergapError =>
  new RendergapError(
    "file-too-large",
    `${name} is larger than the limit of ${inMebibytes(LIMITS.listBytes)}. Split it.`,
  );

export function readUserFile(file: string): Buffer {
  try {
    if (statSync(file).size <= LIMITS.listBytes) return readFileSync(file);
  } catch (cause) {
    const why = CAUSES[codeOf(cause) ?? ""] ?? firstLineOf(cause);
    throw new RendergapError("unreadable-file", `Cannot read ${file}: ${why}. Check the path.`, { cause });
  }
  throw fileTooLarge(file);
}

/** The text, with `\n` for every kind of line end. `guessed` says that nothing in the file named its encoding. */
export function textOf(bytes: Buffer): { text: string; guessed: boolean } {
  const encoding = encodingOf(bytes);
  const text = legacyHookDecode(bytes, encoding)
    .replaceAll("\ufeff", "") // Files that were joined have marks in the middle.
    .replace(/\r*\n|[\r\u2028\u2029]/g, "\n")
    .replace(/[\0\cZ]+$/, ""); // Padding, and the end mark of DOS.
  return { text, guessed: encoding === "windows-1252" };
}

/** Without a byte-order mark, UTF-16 shows by the zero in every other byte. */
export function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 400);
  const mark = start.toString("hex", 0, 3);
  const zeros = (parity: number): boolean =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length > start.length / 4;
  if (mark.startsWith("fffe") || zeros(1)) return "utf-16le";
  if (mark.startsWith("feff") || zeros(0)) return "utf-16be";
  return mark === "efbbbf" || isUtf8(bytes) ? "utf-8" : "windows-1252";
}
