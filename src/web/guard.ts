import type { MiddlewareHandler } from "hono";

const HEADERS = {
  "Content-Security-Policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cross-Origin-Opener-Policy": "same-origin",
  // With `no-referrer`, browsers would hide the origin of our own forms too.
  "Referrer-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-store",
};

/** Any site that the user has open can send requests here, also under a name of its own that it points at this machine. */
export function guard(port: () => number): MiddlewareHandler {
  return async (c, next) => {
    for (const [name, value] of Object.entries(HEADERS)) c.header(name, value);
    const { host = "", origin, "sec-fetch-site": from = "none", "sec-fetch-dest": destination } = c.req.header();
    const [, name, given = "80"] = /^(.*?)(?::(\d+))?$/.exec(host.toLowerCase()) ?? [];
    if (!["127.0.0.1", "localhost", "[::1]"].includes(name ?? "") || Number(given) !== port()) {
      return c.text("This server answers only to localhost and 127.0.0.1.", 403);
    }
    const isOwn = (from === "none" || from === "same-origin") && (origin === undefined || origin === `http://${host}`);
    const isFollowedLink = c.req.method === "GET" && destination === "document";
    if (!isOwn && !isFollowedLink) return c.text("Requests from other sites are refused.", 403);
    return next();
  };
}
