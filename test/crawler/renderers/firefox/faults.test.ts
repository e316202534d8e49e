import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parseOptions } from "../../../../src/crawler/options.ts";
import { openRenderer } from "../../../../src/crawler/renderers/open-renderer.ts";
import { credentialsFor } from "../../../../src/crawler/session/credentials.ts";
import { start } from "../../../support/cli.ts";
import { descendants, survivors } from "../../../support/processes.ts";
import { scratch } from "../../../support/scratch.ts";
import { script, serve } from "../../../support/site.ts";

describe.skipIf(process.platform === "win32")("a fault costs one page", () => {
  let site;
  let renderer;
  const visit = (path) => renderer.visit({ url: site.url(path), signal: new AbortController().signal });
  const isWhole = async () => (await visit("/whole")).rendered?.includes('href="/found"');
  function killing(isVictim) {
    for (const { pid } of descendants(process.pid).filter(({ args }) => isVictim(args))) process.kill(pid, "SIGKILL");
  }

  beforeAll(async () => {
    site = await serve({
      "/whole": script('link("/found")'),
      "/resets": (request) => void request.socket.destroy(),
      "/cut": (request, response) =>
        void response.writeHead(200, { "content-length": 99 }).write("<p>So far", () => request.socket.end()),
      "/spins": script("for (;;);"),
      "/crashes": () => killing((args) => /-contentproc.* tab$/.test(args)),
      "/dies": () =>
        site.hits("/dies") > 1 ? script('link("/found")') : killing((args) => /^\S*firefox\S* --no-remote/.test(args)),
      "/pries": script('fetch("/private").then(() => link("/reached"), () => link("/kept-out"))'),
    });
    // The crawl is of a public site by this name alone. Nothing is sent to it.
    const named = [new URL("http://203.0.113.7/")];
    const options = parseOptions({ browser: "firefox", timeout: 5 });
    const warn = expect.unreachable;
    renderer = await openRenderer(
      { named, options, warn, credentials: credentialsFor(named, options, warn) },
      () => {},
    );
  });
  afterAll(() => renderer.close());

  test("a connection that breaks, of which what came is kept", async () => {
    expect((await visit("/resets")).error.code).toBe("connection-reset");
    expect(await visit("/cut")).toMatchObject({ error: { code: "connection-reset" }, body: Buffer.from("<p>So far") });
  });

  test.each([
    ["/spins", "timeout"],
    ["/crashes", "tab-crashed"],
  ])("%s", async (path, code) => expect([(await visit(path)).error.code, await isWhole()]).toEqual([code, true]));

  test("and a killed browser none", async () => expect((await visit("/dies")).rendered).toContain('href="/found"'));

  test("a public site's page does not reach the local network", async () => {
    expect((await visit("/pries")).rendered).toContain('href="/kept-out"');
    expect(site.hits("/private")).toBe(0);
  });
});

test.skipIf(process.platform === "win32")("Firefox and its profile go with a crawl that is killed", async () => {
  const [site, temp] = [await serve({ "/robots.txt": () => {} }), scratch()];
  const { child } = start(["crawl", site.url(), "--browser", "firefox"], { cwd: scratch(), env: { TMPDIR: temp } });
  await site.requested("/robots.txt");
  const profiles = () =>
    readdirSync(`${temp}/rendergap-run-${child.pid}`).filter((name) => name.startsWith("rendergap-firefox"));
  const browser = descendants(child.pid);
  expect([profiles().length, browser.length > 1]).toEqual([1, true]);
  child.kill("SIGKILL");
  await expect.poll(() => [survivors(browser), profiles()], { timeout: 30_000 }).toEqual([[], []]);
});
