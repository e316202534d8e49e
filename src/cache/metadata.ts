import { z } from "zod";

export const FORMAT_VERSION = 1;

export const webUrl: z.ZodString = z
  .string()
  .refine((text) => /^https?:/.test(text) && URL.canParse(text), "not an http or https URL");

/** The options that can change what a page looks like. Never a secret. */
const settingsSchema = z.looseObject({
  userAgent: z.string().optional(),
  mobile: z.boolean().optional(),
  stealth: z.boolean().optional(),
  wait: z.number().optional(),
  waitFor: z.string().optional(),
  profile: z.string().optional(),
  cookies: z.boolean().optional(),
  auth: z.boolean().optional(),
  proxy: z.boolean().optional(),
  headers: z.array(z.string()).optional(),
  screenshot: z.boolean().optional(),
  assets: z.boolean().optional(),
  aria: z.boolean().optional(),
  locale: z.string().optional(),
  keepCookies: z.boolean().optional(),
  allowTracking: z.boolean().optional(),
  block: z.array(z.string()).optional(),
  interact: z.boolean().optional(),
  noRender: z.boolean().optional(),
  /** Left out for Chromium. */
  browser: z.string().optional(),
});

const texts = z.array(z.string());

export const requestSchema = z.object({
  url: z.string(),
  type: z.string(),
  status: z.number().optional(),
  error: z.string().optional(),
  disallowed: z.boolean().optional(),
  bytes: z.number().optional(),
  adds: z.object({ links: texts, texts, tags: texts }).partial().optional(),
});

/** A file that a page was made of, and how to ask for it again. */
const usedFileSchema = requestSchema.pick({ type: true, adds: true }).extend({
  url: z.string(),
  status: z.number(),
  fingerprint: z.string().optional(),
  headers: z.record(z.string(), z.string()).optional(),
  redirectsTo: z.string().optional(),
  variesByPage: z.boolean().optional(),
});

const scriptErrorSchema = z.object({
  message: z.string(),
  script: z.string().optional(),
  line: z.number().optional(),
  logged: z.enum(["error", "text"]).optional(),
});

/** A place in the site's own code, each part where known. `file` is an original file, or else a script's URL. */
export const componentSchema = z.object({
  name: z.string().optional(),
  file: z.string().optional(),
  line: z.number().optional(),
});

/** What a person acts on: its CSS selector, and the name that it shows. */
const controlSchema = z.object({ target: z.string(), label: z.string().optional() });

const links = texts;

/** Left, top, width and height, in CSS pixels. */
export const boxSchema = z.tuple([z.number(), z.number(), z.number(), z.number()]);

/** The size of the screenshot, and where on it the blocks lie that need JavaScript. A hidden one has no box. */
const outlinesSchema = z.object({
  width: z.number(),
  height: z.number(),
  blocks: z.array(z.object({ where: z.string(), links: z.number(), words: z.number(), boxes: z.array(boxSchema) })),
});

/** What `metadata.json` holds; docs/cache.md explains each field. Unknown fields are kept. */
export const metadataSchema = z.looseObject({
  formatVersion: z.literal(FORMAT_VERSION),
  url: webUrl,
  status: z.number().int().nullable(),
  headers: z.array(z.tuple([z.string(), z.string()])),
  depth: z.number().int().nullable(),
  referrer: z.string().nullable().default(null),
  listed: z.boolean().optional(),
  inSitemap: z.boolean().optional(),
  capturedAt: z.string().optional(),
  redirectsTo: z.string().optional(),
  redirectKind: z.enum(["http", "meta", "js"]).optional(),
  via: z.array(z.object({ url: z.string(), status: z.number().nullable(), by: z.string() })).optional(),
  error: z.object({ code: z.string(), message: z.string() }).optional(),
  contentType: z.string().optional(),
  sourceFile: z
    .string()
    .regex(/^source\.[\w-]+$/)
    .optional(),
  truncated: z.boolean().optional(),
  encoding: z.string().optional(),
  finalUrl: z.string().optional(),
  baseUrl: z.string().optional(),
  userAgent: z.string().optional(),
  browser: z.object({ name: z.string(), version: z.string() }).optional(),
  inexact: texts.optional(),
  settings: settingsSchema.optional(),
  settled: z.string().optional(),
  pending: z.array(requestSchema).optional(),
  partlyParsed: z.boolean().optional(),
  reloadBlocked: z.boolean().optional(),
  timings: z.record(z.string(), z.number()).optional(),
  scriptErrors: z.array(scriptErrorSchema).optional(),
  addedBy: z.array(z.object({ script: z.string(), line: z.number(), links })).optional(),
  dataFrom: z.array(z.object({ url: z.string(), links })).optional(),
  components: z.array(componentSchema.extend({ framework: z.string(), links })).optional(),
  changedBy: z.array(componentSchema.extend({ tag: z.string() })).optional(),
  handlers: z.array(z.object({ text: z.string(), to: z.string().optional() })).optional(),
  failedRequests: z.array(requestSchema).optional(),
  resources: z.array(requestSchema).optional(),
  stopped: z.array(z.object({ reason: z.string(), url: z.string().optional(), count: z.number() })).optional(),
  afterInteraction: z.array(controlSchema.extend({ url: z.string(), text: z.string(), action: z.string() })).optional(),
  interaction: z
    .object({
      actions: z.number(),
      recalled: z.number().optional(),
      cutShort: z.string().optional(),
      withheld: z.array(controlSchema.extend({ method: z.string(), url: z.string() })).optional(),
    })
    .optional(),
  outlines: outlinesSchema.optional(),
  used: z
    .object({
      version: z.string(),
      headers: z.string(),
      files: z.array(usedFileSchema),
      unchecked: z.string().optional(),
    })
    .optional(),
  carriedFrom: z.string().optional(),
  renderedBecause: z.string().optional(),
});

export type Box = z.infer<typeof boxSchema>;
export type Outlines = z.infer<typeof outlinesSchema>;
export type Metadata = z.infer<typeof metadataSchema>;
export type Component = z.infer<typeof componentSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type PageRequest = z.infer<typeof requestSchema>;
export type UsedFile = z.infer<typeof usedFileSchema>;
export type ScriptError = z.infer<typeof scriptErrorSchema>;
