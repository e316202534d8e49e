import { abridged } from "../../cache/url.ts";
import { RendergapError } from "../../errors.ts";

export interface Login {
  username: string;
  password: string;
}

export interface ProxyServer {
  server: string;
  login?: Login;
}

export function parseProxy(text: string): ProxyServer {
  const url = URL.parse(text.includes("://") ? text : `http://${text}`);
  if (!url?.host || !/^(?:https?|socks[45]):$/.test(url.protocol)) {
    throw new RendergapError(
      "usage",
      `--proxy "${abridged(text)}" is not a proxy's address. Write it as http://user:password@host:port.`,
    );
  }
  const login = loginIn(url);
  if (login && url.protocol.startsWith("socks")) {
    throw new RendergapError("usage", "Browsers cannot give a password to a SOCKS proxy. Use an HTTP proxy instead.");
  }
  return { server: `${url.protocol}//${url.host}`, login };
}

/** The `user:password@` of a URL. */
export function loginIn({ username, password }: URL): Login | undefined {
  return username || password ? { username: unescaped(username), password: unescaped(password) } : undefined;
}

const unescaped = (text: string): string =>
  text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
