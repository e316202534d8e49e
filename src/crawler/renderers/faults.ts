import { RendergapError } from "../../errors.ts";

/** A fault that costs one page, and is stored with it. */
export class PageFault extends RendergapError {}

export const TIME_IS_UP = new Error("Time is up.");

const NETWORK_FAULTS: [RegExp, code: string, describe: (host: string) => string][] = [
  [
    /NAME_NOT_RESOLVED|NAME_RESOLUTION|ENOTFOUND|EAI_|UNKNOWN_HOST/,
    "unknown-host",
    (host) => `The host ${host} was not found. Check its spelling, and your connection`,
  ],
  [
    /PROXY|TUNNEL|SOCKS/,
    "proxy-failed",
    (host) => `The proxy did not connect to ${host}. Check --proxy and its password`,
  ],
  [
    /CONNECTION_REFUSED|ECONNREFUSED/,
    "connection-refused",
    (host) => `${host} refused the connection. Check the port, and that the server is running`,
  ],
  [/UNREACH|DISCONNECTED|OFFLINE/, "unreachable", (host) => `${host} cannot be reached. Check your connection`],
  [
    /UNSAFE_PORT|PORT_ACCESS|deniedPortAccess/,
    "unsafe-port",
    (host) => `Browsers refuse the port of ${host}. Serve the site on another`,
  ],
  [
    /ERR_CERT|SEC_ERROR|MOZILLA_PKIX|^(?!net::|ERR_SSL).*(?:CERT|SIGNATURE)/,
    "bad-certificate",
    (host) => `The certificate of ${host} is not trusted. For a staging site, use --insecure`,
  ],
  [
    /SSL|EPROTO/,
    "tls-failed",
    (host) => `${host} made no secure connection. If it serves plain HTTP, begin the URL with http://`,
  ],
  [/TIMED_?OUT/, "timeout", (host) => `${host} did not answer`],
  [
    /CONNECTION_|EMPTY_RESPONSE|ECONNRESET|EPIPE|UND_ERR_SOCKET|NET_RESET|NET_INTERRUPT/,
    "connection-reset",
    (host) => `${host} closed the connection without an answer`,
  ],
];

/** From the browser's name for it or Node's, such as `net::ERR_CONNECTION_REFUSED`, `NS_ERROR_NET_RESET` or `EPIPE`. */
export function networkFault(errorText: string, url: string): PageFault {
  const { host } = new URL(url);
  const [, code, describe] = NETWORK_FAULTS.find(([pattern]) => pattern.test(errorText)) ?? [];
  const message = describe?.(host) ?? `The page could not be loaded from ${host}`;
  return new PageFault(code ?? "network-error", `${message} (${errorText.replace("net::", "")}).`);
}

/** Ends a visit, which is then made again with whole images. */
export const LACKS_PIXELS = new PageFault("lacks-pixels", "The page drew an image that was not loaded whole.");

export const NAVIGATED_AWAY = new PageFault(
  "navigated-away",
  "The page replaced itself with a document that has no web address.",
);
export const TAB_CRASHED = new PageFault(
  "tab-crashed",
  "The page crashed its tab, most likely by running out of memory.",
);
export const BROWSER_CLOSED = new PageFault("browser-closed", "The browser was closed while it showed the page.");
