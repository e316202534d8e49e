import { z } from "zod";
import { unwrapped } from "../../cache/unwrap.ts";
import { firstLineOf } from "../../errors.ts";
import { characterStart, fitted, tokensIn } from "../tokens.ts";
import { botsTool } from "./bots.ts";
import { browse } from "./browse.ts";
import { changesTool } from "./changes.ts";
import { clickPath } from "./click-path.ts";
import { crawlTool } from "./crawl.ts";
import { diffPageTool } from "./diff-page.ts";
import { extractTool } from "./extract.ts";
import { findings } from "./findings.ts";
import { listPages } from "./list-pages.ts";
import { readPage } from "./read-page.ts";
import { screenshot } from "./screenshot.ts";
import { searchTool } from "./search.ts";
import { select } from "./select.ts";
import { sqlTool } from "./sql.ts";
import type { Output, Tool, ToolContext } from "./tool.ts";

const TOOLS: Tool[] = [
  findings,
  listPages,
  diffPageTool,
  readPage,
  select,
  searchTool,
  extractTool,
  clickPath,
  changesTool,
  botsTool,
  sqlTool,
  screenshot,
  crawlTool,
  browse,
];
/** Room for the line that says how to go on. */
const FOOTER_TOKENS = 45;

export interface Result extends Output {
  isError: boolean;
  tokens: number;
}

export const toolsFor = (granted: Record<NonNullable<Tool["needs"]>, boolean>): Tool[] =>
  TOOLS.filter(({ needs }) => !needs || granted[needs]);

/** Any result may be long, and any cache may have several sites. */
const FOR_EVERY_TOOL = { site: z.string().optional(), offset: z.coerce.number().optional() };

const schemaOf = ({ input }: Tool): z.ZodObject => z.strictObject({ ...input, ...FOR_EVERY_TOOL });

export function jsonSchemaOf(tool: Tool): { type: "object"; properties: Record<string, object>; required?: string[] } {
  const { properties = {}, required } = z.toJSONSchema(schemaOf(tool));
  return { type: "object", properties: properties as Record<string, object>, required };
}

/** Such as `read_page(url, part?: headers|source)`. */
export function signatureOf(tool: Tool): string {
  const { properties, required = [] } = jsonSchemaOf(tool);
  const names = Object.entries(properties).filter(([name]) => name !== "offset");
  const written = names.map(
    ([name, schema]) =>
      `${name}${required.includes(name) ? "" : "?"}${"enum" in schema ? `: ${(schema.enum as string[]).join("|")}` : ""}`,
  );
  return `${tool.name}(${written.join(", ")})`;
}

const result = (text: string, isError: boolean, image?: string): Result => ({
  text,
  isError,
  tokens: tokensIn(text),
  ...(image && { image }),
});

export const failure = (message: string, budget: number): Result => result(fitted(`Error: ${message}`, budget), true);

export const noSuchTool = (tools: Tool[]): string =>
  `There is no such tool. Use one of: ${tools.map(({ name }) => name).join(", ")}.`;

/** Never rejects, unless it is aborted: a fault comes back as a result that says what to do instead. */
export async function callTool(
  tools: Tool[],
  call: { name: string; input: unknown },
  context: ToolContext,
  budget: number,
): Promise<Result> {
  const fault = (message: string): Result => failure(message, budget);
  const tool = tools.find(({ name }) => name === call.name);
  if (!tool) return fault(noSuchTool(tools));

  // Small models send null or "" for what they mean to leave out.
  const given =
    typeof call.input === "object" && call.input
      ? Object.entries(call.input).filter(([, value]) => value !== null && value !== "")
      : undefined;
  const parsed = schemaOf(tool).safeParse(given ? Object.fromEntries(given) : call.input);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => `${path.join(".") || "arguments"}: ${message}`);
    return fault(`${faults.join("; ")}. Call it as ${signatureOf(tool)}.`);
  }
  try {
    const { offset = 0, site, ...input } = parsed.data as { offset?: number; site?: string };
    // Written as a URL, it would mean that page alone.
    const named = site && unwrapped(site).replace(/^\s*(?:https?:\/\/)?([^/?#]+).*/is, "$1");
    // The user's choice of a site bounds what may be fetched.
    const domain = tool.needs === "network" ? (context.domain ?? named) : (named ?? context.domain);
    const output = await tool.run(input, { ...context, domain });
    const { text, image } = typeof output === "string" ? { text: output, image: undefined } : output;
    if (offset < 0 || offset >= text.length)
      return fault(`The result has ${text.length} characters. Give a smaller offset.`);
    return result(piece(text, Math.floor(offset), budget), false, image);
  } catch (error) {
    context.signal?.throwIfAborted();
    return fault(firstLineOf(error));
  }
}

function piece(whole: string, offset: number, budget: number): string {
  const start = characterStart(whole, offset);
  const text = fitted(whole.slice(start), budget - FOOTER_TOKENS);
  const end = start + text.length;
  if (end === whole.length) return text;
  return `${text}\n[${whole.length - end} of ${whole.length} characters are left out. For the next piece, call again with offset=${end}.]`;
}
