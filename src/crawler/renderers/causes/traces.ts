// A browser sees only the scripts as they are served. It hands the crawl places in them, and the crawl, which alone may
// fetch source maps, turns those into the site's files.
import { z } from "zod";
import { componentSchema } from "../../../cache/metadata.ts";

const placeSchema = z.object({
  script: z.string(),
  line: z.number(),
  column: z.number(),
  /** Of the function that begins here. A place without one is a call. */
  length: z.number().optional(),
  /** What holds if the script has no map: this is the answer, or it is for the `next` place to give. By default, none. */
  unmapped: z.union([componentSchema, z.literal("next")]).optional(),
});

const traceSchema = z.object({
  /** From the inside out. The first that is the site's own is the answer. */
  places: z.array(placeSchema),
  /** The element of an Angular component. */
  host: z.string().optional(),
  island: z.object({ name: z.string().optional(), script: z.string() }).optional(),
});

export const tracesSchema = z.object({
  links: z.array(
    traceSchema.extend({ framework: z.string(), isUnsure: z.boolean().optional(), links: z.array(z.string()) }),
  ),
  /** Each change has the calls that made it, and else the component that has the tag. */
  tags: z.array(
    z.object({
      tag: z.string(),
      changes: z.array(z.object({ calls: z.array(placeSchema), owner: traceSchema.optional() })),
    }),
  ),
  /** The address of each script's source map. */
  maps: z.record(z.string(), z.string()),
});

export type Place = z.infer<typeof placeSchema>;
export type Trace = z.infer<typeof traceSchema>;
export type Traces = z.infer<typeof tracesSchema>;
