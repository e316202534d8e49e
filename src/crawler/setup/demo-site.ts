import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join, sep } from "node:path";
import mime from "mime";
import { packageFile } from "../../package-files.ts";
import type { CrawlSettings } from "../options.ts";
import { namesFirefox } from "../session/browser-choice.ts";

export interface DemoSite {
  /** The shop's home page. */
  url: string;
  close(): void;
}

const FOLDER = packageFile("demo");
/** The same port each time keeps the demo in one folder of the cache. */
const USUAL_PORT = 4646;

/** How the shop is crawled to show all that this browser can. */
export const demoSettings = (browser: string | undefined): CrawlSettings => ({
  depth: 5,
  sitemap: true,
  interact: !namesFirefox(browser),
  screenshot: true,
});

/** The shop, if `url` is at its usual address and nothing else answers there. */
export async function serveDemoAt(url: string): Promise<DemoSite | undefined> {
  const usual = `http://127.0.0.1:${USUAL_PORT}/`;
  const shop = url.startsWith(usual) ? await serveDemo() : undefined;
  if (shop?.url === usual) return shop;
  shop?.close();
  return undefined;
}

/** Serves the bundled shop, whose JavaScript hides real problems, on this machine alone. */
export async function serveDemo(): Promise<DemoSite> {
  const files = new Map<string, string>();
  for (const name of readdirSync(FOLDER, { recursive: true, encoding: "utf8" })) {
    const path = `/${name.replaceAll(sep, "/").replace(/(?:index)?\.html$/, "")}`;
    if (statSync(join(FOLDER, name)).isFile()) files.set(path, join(FOLDER, name));
  }
  const server = createServer(({ url = "/" }, response) => {
    const file = files.get(url.split("?", 1)[0] ?? "");
    response.writeHead(file ? 200 : 404, { "Content-Type": `${mime.getType(file ?? ".html")}; charset=utf-8` });
    response.end(
      file
        ? readFileSync(file, "utf8").replaceAll("{origin}", origin)
        : "<!doctype html><title>Not found</title><h1>Not found</h1>",
    );
  });
  const listen = (port: number): Promise<unknown> => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(USUAL_PORT).catch(() => listen(0));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url: `${origin}/`, close: () => server.close().closeAllConnections() };
}
