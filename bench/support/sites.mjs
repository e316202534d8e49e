// The sites that are crawled, each served on loopback.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";
import { PRODUCTS } from "../apps/catalogue.mjs";
import { heavyShop } from "../apps/shop/site.mjs";
import { frameworkApp } from "./framework-app.mjs";
import { listen } from "./server.mjs";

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

const docs = ({ paths, read }) => ({
  paths,
  answer: ({ pathname }) =>
    read(normalize(decodeURIComponent(pathname))).then(
      (body) => ({ body }),
      () => undefined,
    ),
});

const products = Array.from({ length: PRODUCTS }, (_, id) => `/products/${id}`);

export const SITES = {
  next: async () => ({ paths: products, ...(await frameworkApp("next")) }),
  nuxt: async () => ({ paths: products, ...(await frameworkApp("nuxt")) }),
  shop: (hosts) => ({ paths: products, ...heavyShop(hosts) }),
  eigen: () => docs(debianDocs("libeigen3-doc")),
  python: () => docs(debianDocs("python3.11-doc")),
  docsify: () => docs(singlePageApp()),
};

/** `latency` delays every answer. `sample` gives so many URLs, evenly spaced through the site's sorted pages. */
export async function serveSite(name, latency = 0) {
  const hosts = {};
  const { paths, answer, otherHosts = {}, close } = await SITES[name](hosts);
  const traffic = { requests: 0, bytes: 0 };
  const servers = [];
  for (const [host, answers] of Object.entries({ own: answer, ...otherHosts })) {
    servers.push(await listen(`127.0.0.${servers.length + 1}`, answers, latency, traffic));
    hosts[host] = servers.at(-1).origin;
  }
  const { own: origin } = hosts;
  return {
    origin,
    traffic,
    size: paths.length,
    sample: (count) => Array.from({ length: count }, (_, i) => origin + paths[Math.floor((i * paths.length) / count)]),
    close() {
      for (const server of servers) server.close();
      close?.();
    },
  };
}
