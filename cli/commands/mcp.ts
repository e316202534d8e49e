import type { Command } from "commander";
import type { McpOptions } from "../../src/agent/mcp.ts";
import { storedDomains } from "../../src/cache/layout.ts";
import { placeOf } from "../../src/cache/place.ts";
import { command, numeric, TARGET } from "../common-options.ts";
import { useOwnTempFolder } from "../interruption.ts";
import { print, printJson, tell, warn } from "../printing/terminal.ts";
import { project } from "../project-config.ts";

export const mcp: Command = command("mcp", "serve the stored pages to an MCP client, on standard input and output")
  .argument("[target]", TARGET)
  .option("--allow-browse", "let the client fetch and click on the site's live pages")
  .option("--context <tokens>", "one result takes at most a quarter of this (default: 16000)", numeric)
  .option("--print-config", "do not serve: print what a client's settings need to start this")
  .action(async (target: string | undefined, flags: McpOptions & { printConfig?: boolean; json?: boolean }) => {
    if (flags.printConfig) return printConfig(target, flags);
    if (flags.allowBrowse) useOwnTempFolder();
    await (await import("../../src/agent/mcp.ts")).serveMcp(target, { ...flags, onWarning: warn });
  });

async function printConfig(target: string | undefined, flags: McpOptions & { json?: boolean }): Promise<void> {
  const config = (await import("../../src/agent/mcp-config.ts")).mcpConfig(target, { ...flags, onWarning: warn });
  if (project.flags.includes("--no-config")) config.mcpServers.rendergap.args.push("--no-config");
  const place = placeOf(flags);
  if (storedDomains(place).length === 0)
    warn(`${place.root} has no crawl yet. If yours are in another folder, name it with --cache.`);
  if (flags.json) return printJson(config);
  print(...JSON.stringify(config, null, 2).split("\n"));
  tell(
    "Add this to claude_desktop_config.json (in Claude Desktop: Settings, Developer, Edit Config), or to the mcp.json of Cursor or LM Studio, and restart that app.",
  );
  tell(
    'For VS Code, write "servers" in place of "mcpServers". Print it again after you move rendergap or remove this Node.',
  );
}
