import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { findBrowser, isHeadlessShell } from "../../src/crawler/renderers/chromium/drivers/find-browser.ts";
import { cli } from "../support/cli.ts";
import { crawled } from "../support/crawled.ts";
import { scratch } from "../support/scratch.ts";
import { html, serve } from "../support/site.ts";

const [shell, full] = [false, true].map((headed) => findBrowser({ headed }).path);

describe.skipIf(process.platform !== "linux" || process.arch !== "x64" || !isHeadlessShell(shell))(
  "with only a full browser",
  () => {
    /** A machine on which no shell is found, and whose downloads come from `server`. */
    function machine(server) {
      const bin = join(scratch(), "bin");
      mkdirSync(bin);
      symlinkSync(full, join(bin, "chromium"));
      for (const tool of ["uname", "grep", "expr", "tr", "cut", "ldd"])
        symlinkSync(`/usr/bin/${tool}`, join(bin, tool));
      const unset = { RENDERGAP_BROWSER: "", http_proxy: "", HTTP_PROXY: "", npm_config_proxy: "" };
      return { ...unset, PATH: bin, PLAYWRIGHT_BROWSERS_PATH: scratch(), PLAYWRIGHT_DOWNLOAD_HOST: server.origin };
    }
    const browserRow = async (env, ...flags) =>
      (await cli(["doctor", "--json", ...flags], { cwd: scratch(), env })).rows.find(
        ({ check }) => check === "browser",
      );

    test("doctor --install downloads the shell alone, once, and it is then used", async () => {
      const program = Buffer.from(`#!/bin/sh\nexec ${shell} "$@"\n`);
      const body = Buffer.from(
        zipSync({ "chrome-headless-shell-linux64/chrome-headless-shell": program, "ffmpeg-linux": program }),
      );
      const server = await serve({ "*": { body, headers: { "content-length": body.length } } });
      const env = machine(server);
      for (const _ of ["installs", "has it"])
        expect(await browserRow(env, "--install")).toMatchObject({
          ok: true,
          detail: expect.stringMatching(/headless-shell \(Playwright's\)/),
        });
      expect(server.requests.map(({ path }) => path).filter((path) => /chrom/.test(path))).toEqual([
        expect.stringMatching(/headless-shell/),
      ]);
    });

    test("a download that fails is said to, and that the browser works", async () => {
      const row = await browserRow(machine(await serve({})), "--install");
      expect(row).toMatchObject({ ok: false, detail: expect.stringMatching(/^Your browser works, but/) });
    });

    test("a long crawl mentions the shell once, and asks for no icon", async () => {
      const site = await serve({ "*": html("") });
      const urls = Array.from({ length: 27 }, (_, i) => site.url(`/${i}`));
      const { warnings } = await crawled(urls, { browser: full, depth: 0, concurrency: 1 });
      expect(warnings).toEqual([expect.stringMatching(/headless shell.*doctor --install/)]);
      expect(site.hits("/favicon.ico")).toBe(0);
    });
  },
);
