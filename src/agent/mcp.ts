import { once } from "node:events";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { CallToolRequestSchema, ErrorCode, ListToolsRequestSchema, McpError } from "@modelcontextprotocol/sdk/types.js";
import type { OpenCacheOptions } from "../audit/cache-reader/cache-reader.ts";
import { placeOf } from "../cache/place.ts";
import { RendergapError } from "../errors.ts";
import { VERSION } from "../version.ts";
import { UNTRUSTED } from "./prompt.ts";
import { subjectOf } from "./subject.ts";
import { callTool, jsonSchemaOf, noSuchTool, toolsFor } from "./tools/registry.ts";
import type { ToolContext } from "./tools/tool.ts";

export interface McpOptions extends OpenCacheOptions {
  allowBrowse?: boolean;
  /** The client's window in tokens, of which one result takes at most a quarter. Default: 16,000. */
  context?: number;
}

/** Keeps any text within the 1 MB that Claude Desktop takes for a result. */
const MOST_TOKENS = 60_000;

/** What a server with these options reads, and the tokens of one result. Throws if it could not start. */
export function servedBy(
  target: string | undefined,
  { cache, app, date, config, ignore, onWarning, context = 16_000 }: McpOptions,
): ToolContext & { budget: number } {
  if (!(context >= 1000)) throw new RendergapError("usage", "--context must be a number of tokens, 1000 or more.");
  const place = { cache: placeOf({ cache, app, date }).root, app, date, config, ignore };
  // Without a target the cache may be empty as yet: a client starts us long before it asks.
  const domain = target === undefined ? undefined : subjectOf(target, { ...place, onWarning }).domain;
  return { place, domain, budget: Math.floor(Math.min(context / 4, MOST_TOKENS)) };
}

/** Serves the tools on standard input and output, until the input ends. */
export async function serveMcp(target?: string, options: McpOptions = {}): Promise<void> {
  const { place, domain, budget } = servedBy(target, options);
  const tools = toolsFor({ network: options.allowBrowse === true, vision: true });
  const instructions = `Pages crawled by rendergap: the source is what a crawler without JavaScript gets, and the rendered DOM is the page after it. Where several sites are stored, give site (a domain) or whole URLs. ${UNTRUSTED}`;
  const server = new Server({ name: "rendergap", version: VERSION }, { capabilities: { tools: {} }, instructions });

  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: tools.map((tool) => ({
      name: tool.name,
      description: `${tool.description}. Use it ${tool.fullGuidance ?? tool.guidance}.`,
      inputSchema: jsonSchemaOf(tool),
      annotations: {
        readOnlyHint: tool.needs !== "network",
        destructiveHint: false,
        openWorldHint: tool.needs === "network",
      },
    })),
  }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params: { name, arguments: input = {} } }, { signal }) => {
    if (!tools.some((tool) => tool.name === name)) throw new McpError(ErrorCode.InvalidParams, noSuchTool(tools));
    const { text, image, isError } = await callTool(tools, { name, input }, { place, domain, signal }, budget);
    return {
      isError,
      content: [{ type: "text", text }, ...(image ? [{ type: "image", data: image, mimeType: "image/png" }] : [])],
    };
  });
  await server.connect(new StdioServerTransport());
  await once(process.stdin, "end");
}
