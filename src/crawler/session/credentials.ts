import { isWithin, siteOf } from "../../cache/hosts.ts";
import { withoutWww } from "../../cache/url.ts";
import { RendergapError } from "../../errors.ts";
import type { Options } from "../options.ts";
import type { Cookie } from "./cookie.ts";
import { readCookieFile } from "./cookie-file.ts";
import { type Login, loginIn, type ProxyServer, parseProxy } from "./proxy.ts";

/** The secrets that the user has given, and where each may go. */
export interface Credentials {
  proxy?: ProxyServer;
  cookies: Cookie[];
  hasHeaders: boolean;
  hasLogin: boolean;
  headersFor(url: string): Record<string, string>;
  loginFor(url: string): Login | undefined;
  /** Every value that must not reach the cache. */
  secrets: string[];
}

const HEADER = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([\t -~]*)$/;
const BROWSERS_OWN =
  /^(?:host|content-length|connection|keep-alive|transfer-encoding|te|trailer|upgrade|cookie2|set-cookie|proxy-.*)$/i;

/** Of a header, by its name or its whole line. */
export const isNoSecret = (header: string): boolean =>
  /^\s*(?:accept(?:-language|-encoding|-charset)?|user-agent|referer|origin)\s*(?::|$)/i.test(header);

/** `named` are the URLs that the user gave. Only their hosts get credentials, and never over a weaker scheme. */
export function credentialsFor(named: URL[], options: Options, warn: (message: string) => void): Credentials {
  const origins = [...new Map(named.map((url) => [url.origin, url])).values()];
  const covers = (own: URL, url: URL): boolean =>
    (url.protocol === "https:" || own.protocol === "http:") &&
    (withoutWww(own.host) === withoutWww(url.host) || (options.subdomains && isWithin(url, own)));

  const given = options.header.map(parseHeader);
  const headers = Object.fromEntries(given.filter(([name]) => !/^cookie$/i.test(name)));
  const [username = "", ...rest] = options.auth?.split(":") ?? [];
  const general = options.auth ? { username, password: rest.join(":") } : undefined;
  const withLogin = named.filter(loginIn);

  const isCrawled = (url: string): boolean => origins.some((own) => covers(own, new URL(url)));
  function loginFor(url: string): Login | undefined {
    const own = withLogin.find((seed) => covers(seed, new URL(url)));
    return own ? loginIn(own) : isCrawled(url) ? general : undefined;
  }

  const fromHeaders = given
    .filter(([name]) => /^cookie$/i.test(name))
    .flatMap(([, value]) => cookiesOfHeader(value, origins));
  const cookies = [...(options.cookies ? cookiesFor(options.cookies, origins, warn) : []), ...fromHeaders];
  const proxy = options.proxy ? parseProxy(options.proxy) : undefined;
  const logins = [general, ...withLogin.map(loginIn)].filter((login) => login !== undefined);
  return {
    proxy,
    cookies,
    loginFor,
    hasLogin: logins.length > 0,
    hasHeaders: logins.length > 0 || Object.keys(headers).length > 0,
    headersFor(url) {
      const login = loginFor(url);
      return { ...(login && { Authorization: `Basic ${basic(login)}` }), ...(isCrawled(url) && headers) };
    },
    secrets: [
      ...[...logins, ...(proxy?.login ? [proxy.login] : [])].flatMap((login) => [login.password, basic(login)]),
      ...Object.entries(headers).flatMap(([name, value]) => (isNoSecret(name) ? [] : value.replace(/^\w+ /, ""))),
      ...cookies.map(({ value }) => value),
    ],
  };
}

const basic = ({ username, password }: Login): string => Buffer.from(`${username}:${password}`).toString("base64");

function parseHeader(text: string): [string, string] {
  const [, name, value] = HEADER.exec(text.trim()) ?? [];
  if (!name || value === undefined) {
    throw new RendergapError("usage", '--header must be one line of ASCII text, written as "Name: value".');
  }
  if (BROWSERS_OWN.test(name))
    throw new RendergapError("usage", `--header cannot set ${name}, which belongs to the browser. Leave it out.`);
  return [name, value];
}

/** The browser writes the Cookie header itself, so a given one has to go into its jar. */
function cookiesOfHeader(header: string, origins: URL[]): Cookie[] {
  const pairs = header
    .split(";")
    .flatMap((pair) => [/^\s*([^=]+)=(.*?)\s*$/.exec(pair) ?? []].filter((match) => match.length > 0));
  return origins.flatMap(({ hostname, protocol }) =>
    pairs.map(([, name = "", value = ""]): Cookie => {
      return {
        name,
        value,
        domain: hostname,
        path: "/",
        expires: -1,
        httpOnly: false,
        secure: protocol === "https:",
        sameSite: "Lax",
      };
    }),
  );
}

/** An export often holds a whole browser's cookies, which a page's trackers and embeds must not receive. */
function cookiesFor(file: string, origins: URL[], warn: (message: string) => void): Cookie[] {
  const sites = new Set(origins.map(({ hostname }) => siteOf(hostname)));
  const own = readCookieFile(file).filter(({ domain }) => sites.has(siteOf(domain.replace(/^\./, ""))));
  const fresh = own.filter(({ expires }) => expires < 0 || expires * 1000 > Date.now());
  if (own.length === 0) warn(`${file} has no cookie for ${[...sites].join(", ")}, so the crawl is not signed in.`);
  else if (fresh.length < own.length)
    warn(
      `${own.length - fresh.length} of the cookies in ${file} have expired. If pages look signed out, export them again.`,
    );
  return fresh;
}
