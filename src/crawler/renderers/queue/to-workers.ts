// What a worker is told of a crawl and of each page. No path passes: a worker runs only the browser that it was given.

import { z } from "zod";
import { webUrl } from "../../../cache/metadata.ts";
import { type CrawlSettings, parseOptions } from "../../options.ts";
import { type CookieInAnyForm, inOwnForm } from "../../session/cookie.ts";
import { type CrawlSession, hasOwnCookies } from "../../session/crawl-session.ts";
import { credentialsFor } from "../../session/credentials.ts";
import type { VisitRequest } from "../renderer.ts";

const PASSED = [
  ...["timeout", "wait", "waitFor", "screenshot", "assets", "aria", "userAgent", "mobile", "stealth", "insecure"],
  ...["proxy", "header", "auth", "subdomains", "locale", "allowTracking", "block", "interact", "ignoreParam"],
];

const passedOf = (options: object): CrawlSettings =>
  Object.fromEntries(Object.entries(options).filter(([name]) => PASSED.includes(name)));

const sessionSchema = z.object({
  named: z.array(webUrl),
  settings: z.looseObject({}),
  profileStorage: z.custom<CrawlSession["profileStorage"]>(Array.isArray).optional(),
});

export function writeSession(session: CrawlSession): string {
  const { named, options, profile } = session;
  const profileStorage = hasOwnCookies(session) ? (profile?.read().origins ?? []) : undefined;
  return JSON.stringify({ named, settings: passedOf(options), profileStorage });
}

/** `own` is what the worker decides for itself. */
export function readSession(
  json: string,
  own: Pick<CrawlSettings, "browser" | "headed">,
  warn: CrawlSession["warn"],
): CrawlSession {
  const { named: given, settings, profileStorage } = sessionSchema.parse(JSON.parse(json));
  const named = given.map((url) => new URL(url));
  const options = parseOptions({ ...passedOf(settings), ...own });
  return { named, options, profileStorage, warn, credentials: credentialsFor(named, options, warn) };
}

const items = z.array(z.tuple([z.string(), z.string()]));
export const storageSchema = z.object({ localStorage: items, sessionStorage: items });

/** A crawl or worker of an earlier release may send the protocol's form. */
export const cookiesSchema = z.custom<CookieInAnyForm[]>(Array.isArray).transform(inOwnForm);

const requestSchema = z.object({
  url: webUrl,
  download: z.number().optional(),
  interaction: z.object({ action: z.enum(["read", "click", "scroll"]), target: z.string().optional() }).optional(),
  cookies: cookiesSchema.optional(),
  storage: storageSchema.optional(),
  referrer: webUrl.optional(),
  isAnonymous: z.boolean().optional(),
  isRepeat: z.boolean().optional(),
});

export const writeRequest = ({ signal: _, onAnswer: __, ...request }: VisitRequest): string => JSON.stringify(request);

export const readRequest = (text: string): Omit<VisitRequest, "signal"> => requestSchema.parse(JSON.parse(text));
