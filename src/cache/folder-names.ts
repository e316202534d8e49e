// From a URL to its domain and page folders, and back. A stored format: see docs/cache.md.
import { createHash } from "node:crypto";
import { escapeCharacter, spell, unescapeCharacters, unspell } from "./spelling.ts";

const FOLDER_BYTES = 200;
/** Leaves room for the rest of the path within the 1,024 bytes of macOS. */
const NAME_BYTES = 720;
const CONTINUES = "~";
const SMALL_ESCAPES = "~lc";
const DIGEST = /~sha-[0-9a-f]{32}$/;
const ESCAPE = /%[0-9a-f]{2}/gi;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/;

export function domainFolder(domain: string): string {
  const [, host = "", port] = /^(.*?)(?::(\d+))?$/.exec(domain) ?? [];
  let name = host.replace(/[^a-z\d.[\]-]|^\.|\.$/g, escapeCharacter);
  if (WINDOWS_DEVICE.test(name)) name = name.replace(/^./, escapeCharacter);
  return port ? `${name}_${port}` : name;
}

export const domainOfFolder = (name: string): string => unescapeCharacters(name.replace("_", ":"));

/** One folder's name, or several where the name continues in subfolders. */
export function pageFolders(url: string): string[] {
  const name = fullName(url);
  const [first = "", ...others] = splitByBytes(name, FOLDER_BYTES);
  if (Buffer.byteLength(name) > NAME_BYTES) {
    return [`${first}~sha-${createHash("sha256").update(url).digest("hex").slice(0, 32)}`];
  }
  return [first, ...others].join(`${CONTINUES}/${CONTINUES}`).split("/");
}

export const continuesInSubfolder = (name: string): boolean => name.endsWith(CONTINUES);
export const isContinuation = (name: string): boolean => name.startsWith(CONTINUES);
export const isDigestName = (name: string): boolean => DIGEST.test(name);

/** Undefined unless `folders` is exactly what `pageFolders` gives for some URL, without a digest. */
export function urlOfFolders(domain: string, folders: string[]): string | undefined {
  const path = folders.join("/").normalize("NFC");
  const name = path.replaceAll(`${CONTINUES}/${CONTINUES}`, "");
  const [, http, spelled = "", small] = /^(http-?)?(.*?)(~lc)?$/s.exec(name) ?? [];
  const rest = unspell(spelled.replace(/^home/, "+"));
  const cased = small ? rest.replace(ESCAPE, (hex) => hex.toLowerCase()) : rest;
  const url = `${http ? "http" : "https"}://${domain}${cased}`;
  return URL.canParse(url) && pageFolders(url).join("/") === path ? url : undefined;
}

function fullName(url: string): string {
  const rest = url.slice(url.indexOf("/", url.indexOf("//") + 2));
  // WordPress and others write %e6 for %E6. That is another URL, but its words should stay words.
  const withCapitals = rest.replace(ESCAPE, (hex) => hex.toUpperCase());
  const allSmall = withCapitals !== rest && rest.replace(ESCAPE, (hex) => hex.toLowerCase()) === rest;
  const name = spell(allSmall ? withCapitals : rest)
    .replace(/^\+(?=$|[@#])/, "home")
    .replace(/\.$/, escapeCharacter)
    .replace(/ $/, "%20");
  const scheme = url.startsWith("https:") ? "" : name.startsWith("+") ? "http" : "http-";
  return scheme + name + (allSmall ? SMALL_ESCAPES : "");
}

function splitByBytes(name: string, limit: number): string[] {
  if (Buffer.byteLength(name) <= limit) return [name];
  const parts = [""];
  for (const character of name) {
    if (Buffer.byteLength(parts.at(-1) + character) > limit) parts.push("");
    parts[parts.length - 1] += character;
  }
  return parts;
}
