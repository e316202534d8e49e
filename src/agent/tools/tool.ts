import { z } from "zod";
import type { CacheReader } from "../../audit/cache-reader/cache-reader.ts";
import { withCacheReader } from "../../audit/cache-reader/open.ts";
import type { Page } from "../../cache/page.ts";
import type { CacheOptions } from "../../cache/place.ts";
import { RendergapError } from "../../errors.ts";
import { absoluteUrl } from "./given-url.ts";

export interface ToolContext {
  place: CacheOptions;
  /** The site that the call names, or else the one that is talked about. Without one, every domain of the app. */
  domain: string | undefined;
  signal?: AbortSignal;
}

export interface Output {
  text: string;
  /** A PNG, in base64. */
  image?: string;
}

export interface Tool<Shape extends z.ZodRawShape = z.ZodRawShape> {
  name: string;
  /** Short, since it is sent with every request. */
  description: string;
  /** What follows "Use it": the tool's line in the prompt. */
  guidance: string;
  /** In place of `guidance`, for an MCP client, whose window has the room. */
  fullGuidance?: string;
  /** In the form `[tool argument]`, the arguments come in this order. */
  input: Shape;
  needs?: "network" | "vision";
  run(input: z.output<z.ZodObject<Shape>>, context: ToolContext): string | Output | Promise<string | Output>;
}

export const tool = <Shape extends z.ZodRawShape>(definition: Tool<Shape>): Tool => definition as Tool;

export const SIDE = z.enum(["source", "rendered"]).optional();

export const lines = (items: string[], ifNone: string): string => (items.length > 0 ? items.join("\n") : ifNone);

/** What a model has to know before it takes a page's content for that of its URL. */
export function redirectNote({ url, redirectsTo, redirectKind, movesTo, status }: Page): string {
  const how = { http: `with status ${status}`, meta: "by a meta refresh", js: "by a script" }[redirectKind ?? "http"];
  if (redirectsTo) return `${url} redirects ${how} to ${redirectsTo}. Read that for what a visitor gets.\n`;
  return movesTo ? `${url} is moved by its router to ${movesTo}, whose content its DOM has.\n` : "";
}

/** Runs `work` on a stored page. Where there is none, the error names those that come closest. */
export function withPage<T>(given: string, context: ToolContext, work: (page: Page, reader: CacheReader) => T): T {
  return withCacheReader(context.place, (reader) => {
    const url = absoluteUrl(given, reader, context.domain);
    const page = reader.page(url);
    if (page) return work(page, reader);
    const words = new URL(url).pathname.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu) ?? [];
    const likeness = (other: string): number => words.filter((word) => other.toLowerCase().includes(word)).length;
    const closest = reader
      .pages(context.domain)
      .map((other) => other.url)
      .sort((a, b) => likeness(b) - likeness(a))
      .slice(0, 3);
    throw new RendergapError(
      "not-cached",
      `That URL is not stored. Stored pages include ${closest.join(", ") || "none"}. Use list_pages to find others.`,
    );
  });
}
