// How an MCP client starts us. It has a folder and a PATH of its own, in which nvm's or Homebrew's `node` is missing.
import { existsSync } from "node:fs";
import { packageFile } from "../package-files.ts";
import { type McpOptions, servedBy } from "./mcp.ts";

interface ServerEntry {
  command: string;
  args: string[];
  env?: Record<string, string>;
}

/** `options.config` is an absolute path. */
export function mcpConfig(target: string | undefined, options: McpOptions): { mcpServers: { rendergap: ServerEntry } } {
  const { app, date, config, context, allowBrowse } = options;
  const values = { cache: servedBy(target, options).place.cache, app, date, config, context };
  const flags = Object.entries(values).flatMap(([name, value]) => (value ? [`--${name}`, String(value)] : []));
  const args = [packageFile("dist/cli/main.js"), "mcp", ...(target ? [target] : []), ...flags];
  if (allowBrowse) args.push("--allow-browse");
  const { RENDERGAP_BROWSER } = process.env;
  const env = allowBrowse && RENDERGAP_BROWSER ? { RENDERGAP_BROWSER } : undefined;
  return { mcpServers: { rendergap: { command: lastingPath(process.execPath), args, env } } };
}

/** Homebrew deletes a version's folder when it upgrades, and keeps a link to the new one. */
export function lastingPath(node: string): string {
  const link = node.replace(/\/Cellar\/([^/]+)\/[^/]+\//, "/opt/$1/");
  return existsSync(link) ? link : node;
}
