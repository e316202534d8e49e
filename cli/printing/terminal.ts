// All output goes through here, so that no text from a page can steer the terminal.

/** Control characters but tab and newline, and the marks that reverse the direction of text. */
const STEERING = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

const asEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const harmless = (text: string): string => text.replaceAll("\r\n", "\n").replace(STEERING, asEscape);

let status = "";
/** It tells of work that any output ends. */
let isPassing = false;

function write(stream: NodeJS.WriteStream, text: string): void {
  const shown = isPassing ? "" : status;
  showStatus("");
  stream.write(text);
  showStatus(shown);
}

export function print(...lines: string[]): void {
  write(process.stdout, `${harmless(lines.join("\n"))}\n`);
}

/** Part of a line, as it arrives. */
export const printPiece = (text: string): void => write(process.stdout, harmless(text));

export function printJson(value: unknown): void {
  const json = JSON.stringify(value)
    .replace(STEERING, asEscape)
    .replace(/[\u2028\u2029]/g, asEscape);
  write(process.stdout, `${json}\n`);
}

/** For people, on standard error. */
export function tell(...lines: string[]): void {
  write(process.stderr, `${harmless(lines.join("\n"))}\n`);
}

export const warn = (message: string): void => tell(`Warning: ${oneLine(message)}`);

export const oneLine = (text: string): string => text.replace(/\s*[\r\n]\s*/g, " ");

/** A last line that each new one replaces. Only a terminal shows it. */
export function showStatus(text: string, { untilOutput = false } = {}): void {
  if (!process.stderr.isTTY || (!text && !status)) return;
  [status, isPassing] = [text, untilOutput];
  process.stderr.write(`\r\x1b[K${harmless(text).slice(0, (process.stderr.columns || 80) - 1)}`);
}
