// The crawl form's fields. Their labels, hints, kinds and bounds come from the options' schema.
import { z } from "zod";
import { crawlSchema } from "../../crawler/options.ts";
import { BROWSER_NAMES } from "../../crawler/session/browser-choice.ts";

export type OptionName = keyof typeof crawlSchema.shape;

export interface Field {
  name: OptionName;
  label: string;
  hint?: string;
  kind: "switch" | "number" | "choice" | "lines" | "text";
  choices: string[];
  least?: number;
  most?: number;
  isWhole: boolean;
}

/** In sight from the start. */
export const NUMBERS = ["depth", "maxPages"] as const;
export const SWITCHES = ["sitemap", "screenshot", "interact", "external", "mobile", "incremental"] as const;

/** Folded away, under these headings. */
export const FOLDS = {
  "Leave pages out": ["exclude", "include", "ignoreParam"],
  "Password or profile": ["auth", "profile", "insecure"],
  "Rare settings": [
    ...(["app", "browser", "userAgent", "locale", "concurrency", "delay", "timeout", "wait", "waitFor"] as const),
    ...(["trapLimit", "order", "seed", "proxy", "header", "block"] as const),
    ...(["render", "subdomains", "ignoreRobots", "allowTracking", "keepCookies", "stealth", "headed"] as const),
    ...(["assets", "aria"] as const),
  ],
} as const;

type Placed = (typeof NUMBERS | typeof SWITCHES | (typeof FOLDS)[keyof typeof FOLDS])[number];

/** A new option does not compile until it has a place above, or a reason here. */
export const LEFT_OUT: Record<Exclude<OptionName, Placed>, string> = {
  again: "it is one of the choices for an earlier crawl",
  refresh: "it is one of the choices for an earlier crawl",
  date: "a crawl belongs to the day on which it is made",
  cache: "any account on this machine can post the form, and must not name files",
  cookies: "any account on this machine can post the form, and must not name files",
  keepSecrets: "the app shows the headers to any account on this machine",
  queue: "workers are set up in a terminal",
  shareCredentials: "workers are set up in a terminal",
};

/** They may hold a password, so the form is never filled with them beforehand. */
export const SECRET: OptionName[] = ["auth", "header", "proxy"];

/** Any account on this machine can post the form, and must not name programs. */
const browser = z
  .enum(BROWSER_NAMES)
  .meta({ title: "Browser", description: "Google renders with Chromium. Firefox is for a second opinion." });
const { properties = {} } = z.toJSONSchema(crawlSchema.extend({ browser }), { io: "input" });

export function fieldOf(name: OptionName): Field {
  const rule = properties[name] as z.core.JSONSchema.JSONSchema;
  const type = String((rule.anyOf?.[0] ?? rule).type);
  const kinds: Record<string, Field["kind"]> = {
    boolean: "switch",
    integer: "number",
    number: "number",
    array: "lines",
  };
  return {
    name,
    label: rule.title ?? name,
    hint: rule.description,
    kind: rule.enum ? "choice" : (kinds[type] ?? "text"),
    choices: rule.enum?.map(String) ?? [],
    least: rule.minimum,
    most: rule.maximum === Number.MAX_SAFE_INTEGER ? undefined : rule.maximum,
    isWhole: type === "integer",
  };
}

export const FIELDS: Field[] = [...NUMBERS, ...SWITCHES, ...Object.values(FOLDS).flat()].map(fieldOf);

export const COLUMN_LABEL = "Column with the URLs";
export const SITEMAP_LABEL = "A sitemap's address";

/** What to do where the site has been crawled today. */
export const EARLIER = {
  "": "Crawl again, or finish if stopped",
  again: "Crawl again from the start",
  add: "Fetch only what is missing",
  refresh: "Replace today's pages",
} as const;

export type Earlier = keyof typeof EARLIER;
