// What a command does not need, it does not load: that is what keeps it quick.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { script, serve } from "../support/site.ts";

const asModule = (code) => `data:text/javascript,${encodeURIComponent(code)}`;

async function run(args, cwd) {
  const log = join(scratch(), "loaded");
  const hook = `import { appendFileSync } from "node:fs";
    export function load(url, context, next) { appendFileSync(${JSON.stringify(log)}, url + "\\n"); return next(url, context) }`;
  const register = `import { register } from "node:module"; register(${JSON.stringify(asModule(hook))})`;
  const { code, stdout } = await cli(args, { cwd, env: { NODE_OPTIONS: `--import=${asModule(register)}` } });
  expect(code).toBe(0);
  return { stdout, loaded: readFileSync(log, "utf8") };
}

test("each command loads only what it needs", async () => {
  const site = await serve({ "/": script("link('/a')"), "/a": "" });
  const cwd = scratch();
  const { loaded: crawling } = await run(["crawl", site.url()], cwd);
  expect(crawling).toMatch(/chromium-renderer.*parse5|parse5.*chromium-renderer/s);
  expect(crawling).not.toMatch(/ioredis|bullmq|renderers\/firefox|undici/);
  expect((await run(["crawl", site.url()], cwd)).loaded).not.toMatch(/renderers\/chromium/);

  for (const args of [["ls"], ["diff", site.url()], ["diff", site.url(), "--json"]]) {
    const quick = await run(args, cwd);
    expect(quick.loaded).not.toMatch(/node_modules\/(?:parse5|zod|tldts)/);
    rmSync(join(cwd, "cache", "index.sqlite"));
    expect((await run(args, cwd)).stdout).toBe(quick.stdout);
  }
});
