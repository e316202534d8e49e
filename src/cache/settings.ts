import type { Settings } from "./metadata.ts";

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

/** The flags in which two sets of settings differ. */
export function differingFlags(a: Settings, b: Settings): string[] {
  return Object.keys({ ...a, ...b })
    .filter((name) => JSON.stringify(a[name]) !== JSON.stringify(b[name]))
    .map((name) => flagOf(name === "headers" ? "header" : name));
}
