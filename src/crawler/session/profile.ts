import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { subfolders } from "../../cache/layout.ts";
import { firstLineOf, RendergapError } from "../../errors.ts";
import { mayBeHeld, rename } from "../../rename-and-remove.ts";
import { type Cookie, inOwnForm } from "./cookie.ts";
import { lockProfile } from "./profile-lock.ts";

/** Playwright's storage state. Kept as a file of our own, since Chromium drops session cookies from its profiles. */
export interface SignedInState {
  cookies: Cookie[];
  origins: { origin: string; localStorage: { name: string; value: string }[] }[];
}

/** One identity, kept across runs, and held by one process at a time. */
export interface Profile {
  folder: string;
  isNew: boolean;
  read(): SignedInState;
  save(state: SignedInState): void;
  /** Call it after each page: a site may renew its session on any, and void the old cookie before we are killed. */
  saveCookies(cookies: Cookie[]): void;
  release(): void;
}

export function dataFolder(): string {
  const { RENDERGAP_HOME, XDG_DATA_HOME, LOCALAPPDATA } = process.env;
  if (RENDERGAP_HOME) return RENDERGAP_HOME;
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "rendergap");
  if (process.platform === "win32") return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "rendergap");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "rendergap");
}

export const profileNames = (): string[] => subfolders(join(dataFolder(), "profiles"));

export function openProfile(name: string): Profile {
  if (!/^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._@-]{0,63}$/u.test(name)) {
    throw new RendergapError(
      "usage",
      `"${name}" cannot name a profile. Use up to 64 letters, digits, dots and dashes.`,
    );
  }
  const folder = join(dataFolder(), "profiles", name);
  const file = join(folder, "state.json");
  const explained = <T>(work: () => T): T => {
    try {
      return work();
    } catch (cause) {
      const why = cause instanceof SyntaxError ? "it is damaged" : firstLineOf(cause);
      const advice = mayBeHeld(cause)
        ? "Close what has its files open, and check that you may change them."
        : "Mend or delete that folder.";
      throw new RendergapError("bad-profile", `The profile in ${folder} cannot be used (${why}). ${advice}`, { cause });
    }
  };

  const lock = explained(() => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return lockProfile(folder);
  });
  if ("heldBy" in lock) {
    throw new RendergapError(
      "profile-in-use",
      `The profile "${name}" is in use by process ${lock.heldBy.pid}. Wait for that to end, or use another profile. If that process is no rendergap, delete ${lock.heldBy.file}`,
    );
  }

  let known: SignedInState | undefined;
  function read(): SignedInState {
    known ??= explained(() => {
      const { cookies = [], ...rest } = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
      // An earlier release saved them as its workers sent them.
      return { origins: [], ...rest, cookies: inOwnForm(cookies) } as SignedInState;
    });
    return known;
  }
  function save(state: SignedInState): void {
    explained(() => {
      writeFileSync(`${file}.new`, JSON.stringify({ formatVersion: 1, ...state }), { mode: 0o600 });
      rename(`${file}.new`, file);
    });
    known = state;
  }

  return {
    folder,
    isNew: !existsSync(file),
    read,
    save,
    saveCookies(cookies) {
      if (!existsSync(file) || JSON.stringify(cookies) !== JSON.stringify(read().cookies)) save({ ...read(), cookies });
    },
    release: lock.release,
  };
}
