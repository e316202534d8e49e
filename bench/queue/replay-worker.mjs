// A worker without a browser: /pages/N is the Nth stored capture, going round, and /hubs/N links to 10,000 such pages.
// Usage: node replay-worker.mjs REDIS_URL CACHE

import { openCache } from "../../dist/index.js";
import { readPageFiles } from "../../dist/src/cache/read-page.js";
import { parseRedisUrl } from "../../dist/src/crawler/renderers/queue/redis-address.js";
import { serveQueue } from "../../dist/src/crawler/renderers/queue/serve-queue.js";

const LINKS_PER_HUB = 10_000;
const [queue, cache] = process.argv.slice(2);
const stored = openCache({ cache })
  .pages()
  .map(({ folder }) => readPageFiles(folder));

function hub(number) {
  const link = (_, i) => `<a href="/pages/${number * LINKS_PER_HUB + i}/a-product-with-an-ordinary-name">Page</a>`;
  const rendered = Array.from({ length: LINKS_PER_HUB }, link).join("");
  return {
    metadata: { status: 200, headers: [["Content-Type", "text/html"]] },
    source: Buffer.from(rendered),
    rendered,
  };
}

async function visit({ url, onAnswer }) {
  onAnswer();
  const [, kind, number] = new URL(url).pathname.split("/");
  if (number === undefined) return { status: 404, headers: [] };
  const { metadata, source, rendered } = kind === "hubs" ? hub(Number(number)) : stored[number % stored.length];
  // A base keeps its links those of the stored page, which lie out of the crawl's scope.
  const based = (html) => (metadata.url ? html.replace(/<head[^>]*>/, `$&<base href="${metadata.url}">`) : html);
  return {
    ...metadata,
    finalUrl: url,
    resources: [],
    body: Buffer.from(based(source.toString())),
    rendered: based(rendered),
  };
}

await serveQueue({
  address: parseRedisUrl(queue),
  tabs: 16,
  stallAfter: 60_000,
  signal: new AbortController().signal,
  rendererFor: () => ({ visit, close: async () => {} }),
  onReady: () => console.log("ready"),
  onCapture() {},
  warn: console.error,
});
