import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { cleanUps } from "./scratch.ts";

export const html = (body, head = "") => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;
export const links = (...hrefs) => html(hrefs.map((href) => `<a href="${href}">${href}</a>`).join(""));
export const script = (code, body = "") =>
  html(`${body}<script>
    function link(href) { const a = document.createElement("a"); a.href = href; a.textContent = href; document.body.append(a); }
    ${code}
  </script>`);
export const redirect = (location, status = 302, headers = {}) => ({ status, headers: { location, ...headers } });
export const typed = (type, body) => ({ headers: { "content-type": type }, body });

/**
 * A loopback server. A route is a body, `{ status, headers, body }`, or a function of request and response that
 * returns one of these, or nothing if it answers by itself. `*` takes all other paths but /robots.txt.
 */
export async function serve(routes, tls) {
  const requests = [];
  const events = new EventEmitter();
  async function handle(request, response) {
    const { url: path, headers, method } = request;
    requests.push({ path, headers, method, at: performance.now() });
    events.emit("request");
    const isFixture = /^\/(?:robots\.txt|favicon\.ico)$/.test(path);
    const route = routes[path] ??
      routes[path.split("?")[0]] ??
      (isFixture ? undefined : routes["*"]) ?? { status: 404 };
    const answer = typeof route === "function" ? await route(request, response) : route;
    if (answer === undefined) return;
    const {
      status = 200,
      headers: own = {},
      body = "",
    } = typeof answer === "string" || Buffer.isBuffer(answer) ? { body: answer } : answer;
    const type = path.endsWith(".js") ? "text/javascript" : "text/html; charset=utf-8";
    response.writeHead(status, Array.isArray(own) ? own.flat() : { "content-type": type, ...own }).end(body);
  }
  const server = tls ? createSecureServer(tls, handle) : createServer(handle);
  /** The hosts that a client has asked this server, as its proxy, for a tunnel to. It gets none. */
  const tunnels = [];
  server.on("connect", ({ url }, socket) => tunnels.push(url) && socket.destroy());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  const origin = `${tls ? "https" : "http"}://127.0.0.1:${port}`;
  const close = () => server.close().closeAllConnections();
  cleanUps.push(close);
  const to = (path) => requests.filter((request) => request.path === path);
  return {
    origin,
    port,
    host: `127.0.0.1:${port}`,
    routes,
    requests,
    tunnels,
    close,
    to,
    url: (path = "/") => origin + path,
    hits: (path) => to(path).length,
    async requested(path, times = 1) {
      while (to(path).length < times) await once(events, "request");
    },
  };
}

/** A promise, and the function that resolves it. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
