import { z } from "zod";
import { pageUrl } from "../../../../cache/url.ts";
import { type LinkGroup, type PageReading, readingScript, type Wanted } from "../../../in-page/reading-script.ts";
import type { MadeLink } from "../../causes/data-origins.ts";
import type { PageOperation } from "../operation.ts";

const [text, number] = [z.string(), z.number()];
const drawing = z
  .object({
    framework: z.enum(["next", "react", "nuxt", "vue", "sveltekit", "svelte", "angular", "astro", "gatsby"]),
    owners: z.array(z.object({ code: number, name: text.optional(), prop: text.optional() })).optional(),
    passes: text.optional(),
    stack: text.optional(),
    isUnsure: z.boolean().optional(),
    host: text.max(100).optional(),
    island: z.object({ name: text.max(100).optional(), script: text }).optional(),
  })
  .optional();
const listOf = <T>(item: z.ZodType<T>): z.ZodType<T[]> => z.array(item).catch([]);

const schema = z.object({
  groups: listOf(
    z.object({
      block: text,
      drawing,
      setter: text.optional(),
      links: listOf(z.object({ href: text, text, at: number })),
    }),
  ),
  tags: listOf(
    z.object({
      tag: z.enum(["robots", "canonical", "title", "description", "structuredData"]),
      changes: listOf(z.object({ stack: text, drawing })),
    }),
  ),
  texts: listOf(z.object({ stack: text, markup: text })),
  clickables: listOf(z.object({ code: number, kind: text, text, isLinkLike: z.boolean(), beside: listOf(text) })),
  code: listOf(text),
  hasFramework: z.boolean().catch(false),
}) satisfies z.ZodType<PageReading>;

/** The reading runs among the page's own scripts, so nothing is taken on trust. */
export async function readPage({ evaluateOften }: PageOperation, wanted: Wanted): Promise<PageReading> {
  return schema.parse(Object(await evaluateOften(readingScript(wanted))));
}

export const madeLinks = ({ links }: LinkGroup): MadeLink[] =>
  links.flatMap(({ href, ...link }) => {
    const url = pageUrl(href);
    return url ? { ...link, url } : [];
  });
