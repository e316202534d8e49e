import { isIP } from "node:net";
import { RendergapError } from "../../../errors.ts";
import { loginIn } from "../../session/proxy.ts";

export interface RedisAddress {
  /** For messages: it has no password. */
  name: string;
  host: string;
  port: number;
  db: number;
  username?: string;
  password?: string;
  tls?: { servername?: string };
}

export function parseRedisUrl(text: string): RedisAddress {
  const url = URL.parse(text.includes("://") ? text.trim() : `redis://${text.trim()}`);
  const db = url && /^\/?(\d*)$/.exec(url.pathname)?.[1];
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || typeof db !== "string" || url.search || url.hash) {
    // The text is not repeated: where it cannot be parsed, its password cannot be told from the rest.
    throw new RendergapError(
      "usage",
      "--queue is not the URL of a Redis. Write it as redis://user:password@host:6379/0, or rediss://… for TLS. In a password, write / as %2F, # as %23 and ? as %3F.",
    );
  }
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const login = loginIn(url);
  return {
    name: `${url.protocol}//${url.host}${Number(db) > 0 ? `/${db}` : ""}`,
    host,
    port: Number(url.port || 6379),
    db: Number(db),
    // As redis-cli reads it, `redis://secret@host` has a password and no user.
    username: (login?.password && login.username) || undefined,
    password: login?.password || login?.username,
    tls: url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
  };
}
