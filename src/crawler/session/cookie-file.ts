import { z } from "zod";
import { firstLineOf, RendergapError } from "../../errors.ts";
import { readUserFile, textOf } from "../input/user-file.ts";
import { type Cookie, partitionOf } from "./cookie.ts";

const jsonCookie = z.object({
  name: z.string(),
  value: z.string(),
  domain: z.string().optional(),
  url: z.url().optional(),
  path: z.string().default("/"),
  expires: z.number().nullish(),
  // The name that browser extensions use.
  expirationDate: z.number().nullish(),
  httpOnly: z.boolean().default(false),
  secure: z.boolean().default(false),
  sameSite: z.string().nullish(),
  partitionKey: z
    .union([z.string(), z.object({ topLevelSite: z.string(), hasCrossSiteAncestor: z.boolean() }).partial()])
    .catch(""),
  _crHasCrossSiteAncestor: z.boolean().optional(),
});

/** The end of the year 9999, past which browsers refuse a cookie. */
const LATEST = 253_402_300_799;

/** Reads Netscape's cookies.txt, or JSON as Playwright and browser extensions write it. */
export function readCookieFile(file: string): Cookie[] {
  const { text, guessed } = textOf(readUserFile(file));
  const refuse = (why: string): RendergapError =>
    new RendergapError(
      "bad-cookie-file",
      `${file}: ${why}. Export the cookies again, as cookies.txt or as Playwright's JSON.`,
    );
  const cookies = /^\s*[[{]/.test(text) ? fromJson(text.trim(), refuse) : fromNetscape(text, refuse);
  if (guessed && /[^\0-\x7f]/.test(JSON.stringify(cookies)))
    throw refuse("it is not UTF-8, so its values cannot be told");
  if (cookies.length === 0) throw refuse("there is no cookie in it");
  return cookies.map((cookie) => ({
    ...cookie,
    domain: cookie.domain.toLowerCase().replace(/:\d+$/, ""),
    expires: cookie.expires > 0 ? Math.min(cookie.expires, LATEST) : -1,
    secure: cookie.secure || /^__(?:Secure|Host)-/.test(cookie.name),
  }));
}

function fromJson(text: string, refuse: (why: string) => Error): Cookie[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    // The parser's message may quote the file, and so a secret.
    throw refuse(`it is not valid JSON${/ at position \d+/.exec(firstLineOf(error))?.[0] ?? ""}`);
  }
  const list: unknown = Array.isArray(json) ? json : Object(json).cookies;
  if (!Array.isArray(list)) throw refuse("it has no list of cookies");
  return list.map((entry, i) => {
    const { data, error } = jsonCookie.safeParse(entry);
    const domain = data?.domain ?? (data?.url && new URL(data.url).hostname);
    if (!data || !domain) throw refuse(`cookie ${i + 1} has no valid ${String(error?.issues[0]?.path[0] ?? "domain")}`);
    const { name, value, path, httpOnly, secure } = data;
    const site = data.sameSite?.toLowerCase() ?? "";
    const sameSite = site === "strict" ? "Strict" : secure && /^(?:none|no_restriction)$/.test(site) ? "None" : "Lax";
    return {
      name,
      value,
      domain,
      path,
      httpOnly,
      secure,
      sameSite,
      expires: data.expires ?? data.expirationDate ?? -1,
      // A browser takes a partitioned cookie only if it is secure.
      ...(secure && partitionOf({ ...data, domain })),
    };
  });
}

function fromNetscape(text: string, refuse: (why: string) => Error): Cookie[] {
  return text.split("\n").flatMap((untrimmed, i): Cookie[] => {
    const line = untrimmed.trim();
    if (!line || /^"?#(?!HttpOnly_)/i.test(line)) return [];
    // Pasting turns the tabs into spaces, and a spreadsheet may quote every field.
    const fields = (line.startsWith('"') ? line.replace(/"((?:[^"]|"")*)"/g, "$1").replaceAll('""', '"') : line).split(
      line.includes("\t") ? "\t" : / +/,
    );
    const [first = "", subdomains, path, secure, expires, name, value = "", ...more] = fields.map((field) =>
      field.trim(),
    );
    const areFlags = [subdomains, secure].every((flag) => /^(?:true|false)$/i.test(flag ?? ""));
    if (!areFlags || !path || !name || more.length > 0) throw refuse(`line ${i + 1} is not a cookie's seven fields`);
    if (Number.isNaN(Number(expires))) throw refuse(`line ${i + 1} has no number as its time of expiry`);
    const host = first.replace(/^#HttpOnly_/i, "");
    const isTrue = (flag = ""): boolean => flag.toUpperCase() === "TRUE";
    const domain = isTrue(subdomains) && !/^\.|^[\d.]+$|^localhost$/.test(host) ? `.${host}` : host;
    return [
      {
        name,
        value,
        domain,
        path,
        expires: Number(expires),
        httpOnly: host !== first,
        secure: isTrue(secure),
        sameSite: "Lax",
      },
    ];
  });
}
