// Crawlee without a browser, at the job of `--no-render`: store the headers and the source, and list its links.
import { mkdirSync, writeFileSync } from "node:fs";
import { CheerioCrawler, log } from "crawlee";
import { job, linksOf } from "./peer.mjs";

log.setLevel(log.LEVELS.OFF);
let count = 0;
await new CheerioCrawler({
  minConcurrency: job.tabs,
  maxConcurrency: job.tabs,
  requestHandler({ request: { url }, response: { statusCode, headers }, body, $ }) {
    const folder = `pages/${count++}`;
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/source.html`, body);
    writeFileSync(`${folder}/metadata.json`, JSON.stringify({ url, statusCode, headers, links: [...linksOf($, url)] }));
    console.log(JSON.stringify({ url }));
  },
}).run(job.urls);
