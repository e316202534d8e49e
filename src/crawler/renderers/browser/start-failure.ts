import { firstLineOf } from "../../../errors.ts";

/** The line of a browser's log that best says why it did not start. */
export function causeInLog(log: string): string {
  const lines = log.split("\n").filter((line) => line && !/dbus|WARNING/.test(line));
  const first = (pattern: RegExp): string | undefined => lines.find((line) => pattern.test(line));
  const cause = first(/sandbox/i) ?? first(/error|fatal|cannot|missing/i) ?? lines[0];
  return (cause ?? "it ended without a word").replace(/^\[.*?\] /, "");
}

/** Playwright quotes the browser's log in its error. */
export function causeInError(error: unknown): string {
  const log = String(error).match(/(?<=\[err\] ).*/g);
  return log ? causeInLog(log.join("\n")) : firstLineOf(error);
}
