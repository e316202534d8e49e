import type { Command } from "commander";
import type { McpOptions } from "../../src/agent/mcp.ts";
import { command, numeric, TARGET } from "../common-options.ts";
import { useOwnTempFolder } from "../interruption.ts";
import { warn } from "../printing/terminal.ts";

export const mcp: Command = command("mcp", "serve the stored pages to an MCP client, on standard input and output")
  .argument("[target]", TARGET)
  .option("--allow-browse", "let the client fetch and click on the site's live pages")
  .option("--context <tokens>", "one result takes at most a quarter of this (default: 16000)", numeric)
  .action(async (target: string | undefined, flags: McpOptions) => {
    if (flags.allowBrowse) useOwnTempFolder();
    await (await import("../../src/agent/mcp.ts")).serveMcp(target, { ...flags, onWarning: warn });
  });
