// The real sites that are crawled, each served on loopback.
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import mime from "mime";

const PACKAGES = fileURLToPath(new URL("../node_modules", import.meta.url));

export const DEBIAN_DOCS = {
  "libeigen3-doc": "/usr/share/doc/libeigen3-dev/html",
  "python3.11-doc": "/usr/share/doc/python3.11/html",
};

function debianDocs(name) {
  const root = DEBIAN_DOCS[name];
  const files = readdirSync(root, { recursive: true }).filter((file) => /^(?!search\/).*\.html$/.test(file));
  return { paths: files.sort().map((file) => `/${file}`), read: (path) => readFile(join(root, path)) };
}

/** docsify, which fetches each page as Markdown. The pages are our packages' READMEs, less whatever they would load. */
function singlePageApp() {
  const names = readdirSync(PACKAGES).filter((name) => existsSync(join(PACKAGES, name, "README.md")));
  const readme = (name) =>
    readFileSync(join(PACKAGES, name, "README.md"), "utf8")
      .replaceAll("![", "[")
      .replace(/<(?=\/?(?:img|picture|source|script|iframe|video|link|object|embed)\b)/gi, "&lt;");
  const pathOf = (name) => `/${name.replaceAll(".", "-")}`;
  const files = new Map(names.map((name) => [`${pathOf(name)}.md`, readme(name)]));
  files.set("/_sidebar.md", names.map((name) => `- [${name}](${pathOf(name)})`).join("\n"));
  const shell = `<!doctype html><meta charset="utf-8"><title>Packages</title>
    <link rel="stylesheet" href="/dist/themes/core.min.css"><div id="app"></div>
    <script>$docsify = { name: "Packages", routerMode: "history", loadSidebar: true, nativeEmoji: true }</script>
    <script src="/dist/docsify.min.js"></script>`;
  return {
    paths: names.map(pathOf),
    read: async (path) => files.get(path) ?? (extname(path) ? readFile(join(PACKAGES, "docsify", path)) : shell),
  };
}

export const SITES = {
  eigen: () => debianDocs("libeigen3-doc"),
  python: () => debianDocs("python3.11-doc"),
  docsify: singlePageApp,
};

/** `latency` delays every answer. `sample` gives so many URLs, evenly spaced through the site's sorted pages. */
export async function serveSite(name, latency = 0) {
  const { paths, read } = SITES[name]();
  const server = createServer(async (request, response) => {
    if (latency) await sleep(latency);
    const path = normalize(decodeURIComponent(request.url.split("?")[0]));
    const body = await read(path).catch(() => undefined);
    if (body === undefined) return response.writeHead(404, { "Content-Type": "text/html" }).end("Not found");
    response.writeHead(200, { "Content-Type": mime.getType(path) ?? "text/html", "Cache-Control": "max-age=3600" });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    size: paths.length,
    sample: (count) => Array.from({ length: count }, (_, i) => origin + paths[Math.floor((i * paths.length) / count)]),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
