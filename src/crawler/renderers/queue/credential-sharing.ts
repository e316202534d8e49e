import { RendergapError } from "../../../errors.ts";
import type { Options } from "../../options.ts";
import { type Credentials, isNoSecret } from "../../session/credentials.ts";
import { parseRedisUrl } from "./redis-address.ts";

/** Refuses, before anything is stored, a crawl whose secrets would go to Redis unasked. */
export function checkQueueUse(
  url: string,
  options: Options,
  credentials: Credentials,
  warn: (message: string) => void,
): void {
  const { name, host, tls } = parseRedisUrl(url);
  const secrets = Object.entries({
    "a login": credentials.hasLogin,
    "--header": !options.header.every(isNoSecret),
    "--cookies": options.cookies,
    "--profile": options.profile,
    "the proxy's password": credentials.proxy?.login,
  }).flatMap(([what, given]) => (given ? what : []));
  if (secrets.length > 0 && !options.shareCredentials) {
    throw new RendergapError(
      "usage",
      `With --queue, credentials (${secrets.join(", ")}) would pass through Redis to its workers. If you trust all who can reach it, add --share-credentials.`,
    );
  }
  if (secrets.length > 0 && !tls && !/^(?:localhost|127\.[\d.]+|::1)$/.test(host))
    warn(`The credentials go to ${name} unencrypted. A rediss:// URL would use TLS.`);
  if (options.browser || options.headed)
    warn(
      "Each worker chooses its own browser, so --browser and --headed have no effect here. Give them to the worker.",
    );
}
