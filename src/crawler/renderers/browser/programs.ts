// Finding a browser's program on this machine, and what any needs in order to start.
import { existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { RendergapError } from "../../../errors.ts";

export interface FoundBrowser {
  path: string;
  foundBy: "setting" | "playwright" | "system";
}

export const START_TIME = 60_000;

const FOUND_BY = { setting: "as set", playwright: "Playwright's", system: "the system's" };

export const whereFound = ({ path, foundBy }: FoundBrowser): string => `${path} (${FOUND_BY[foundBy]})`;

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

export const within = (folders: (string | undefined)[], names: string[]): string[] =>
  names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));

export const macApplications = (): string[] => ["/Applications", join(homedir(), "Applications")];

/** `path` is the program that `setting` stands for: on a Mac, that lies within the app. */
export function programAt(setting: string, path: string): FoundBrowser {
  if (isFile(path)) return { path, foundBy: "setting" };
  throw new RendergapError(
    "no-browser",
    `There is no browser at ${setting}. Give --browser or RENDERGAP_BROWSER a path, chromium or firefox, or leave both out to have one found.`,
  );
}

export function requireDisplay(): void {
  if (process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return;
  throw new RendergapError(
    "no-display",
    "There is no display for the browser's window. Run this on a desktop, or under xvfb-run.",
  );
}
