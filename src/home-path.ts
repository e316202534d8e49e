import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/**
 * Reads a leading `~` as the home folder, which no shell does for a path from an MCP client, a config file or Windows.
 * Whatever already lies in a folder that is really named `~` is still found.
 */
export function absolutePath(path: string, from = "."): string {
  const literal = resolve(from, path);
  return /^~(?:[/\\]|$)/.test(path) && !existsSync(literal) ? join(homedir(), path.slice(1)) : literal;
}
