import { RendergapError } from "../../../errors.ts";

/** A fault that costs one page, and is stored with it. */
export class PageFault extends RendergapError {}

export const TIME_IS_UP = new Error("Time is up.");

const NETWORK_FAULTS: [RegExp, code: string, describe: (host: string) => string][] = [
  [
    /NAME_NOT_RESOLVED|NAME_RESOLUTION/,
    "unknown-host",
    (host) => `The host ${host} was not found. Check its spelling, and your connection`,
  ],
  [
    /PROXY|TUNNEL|SOCKS/,
    "proxy-failed",
    (host) => `The proxy did not connect to ${host}. Check --proxy and its password`,
  ],
  [
    /CONNECTION_REFUSED/,
    "connection-refused",
    (host) => `${host} refused the connection. Check the port, and that the server is running`,
  ],
  [/UNREACHABLE|DISCONNECTED/, "unreachable", (host) => `${host} cannot be reached. Check your connection`],
  [/UNSAFE_PORT/, "unsafe-port", (host) => `Browsers refuse the port of ${host}. Serve the site on another`],
  [
    /ERR_CERT/,
    "bad-certificate",
    (host) => `The certificate of ${host} is not trusted. For a staging site, use --insecure`,
  ],
  [
    /SSL/,
    "tls-failed",
    (host) => `${host} made no secure connection. If it serves plain HTTP, begin the URL with http://`,
  ],
  [/TIMED_OUT/, "timeout", (host) => `${host} did not answer`],
  [/CONNECTION_|EMPTY_RESPONSE/, "connection-reset", (host) => `${host} closed the connection without an answer`],
];

/** From the browser's name for it, such as `net::ERR_CONNECTION_REFUSED`. */
export function networkFault(errorText: string, url: string): PageFault {
  const { host } = new URL(url);
  const [, code, describe] = NETWORK_FAULTS.find(([pattern]) => pattern.test(errorText)) ?? [];
  const message = describe?.(host) ?? `The browser could not load the page from ${host}`;
  return new PageFault(code ?? "network-error", `${message} (${errorText.replace("net::", "")}).`);
}
