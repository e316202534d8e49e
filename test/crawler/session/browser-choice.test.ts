import { hash } from "node:crypto";
import { once } from "node:events";
import { chmodSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { findBrowser } from "../../../src/crawler/renderers/chromium/drivers/find-browser.ts";
import { findFirefox, firefoxPaths } from "../../../src/crawler/renderers/firefox/find-firefox.ts";
import { engineOf } from "../../../src/crawler/session/browser-choice.ts";
import { login, report, work } from "../../../src/index.ts";
import { crawled } from "../../support/crawled.ts";
import { cleanUps, fileWith, scratch } from "../../support/scratch.ts";
import { serve } from "../../support/site.ts";

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ["firefox", "firefox"],
  ["Firefox", "firefox"],
  ["/usr/lib/firefox-esr/firefox-esr", "firefox"],
  ["/Applications/Firefox Developer Edition.app/", "firefox"],
  ["C:\\Program Files\\Mozilla Firefox\\firefox.exe", "firefox"],
  ["/var/lib/flatpak/exports/bin/org.mozilla.firefox", "firefox"],
  ["chromium", "chromium"],
  ["/home/firefox/bin/chrome", "chromium"],
])("%s is %s", (browser, engine) => expect(engineOf(browser)).toBe(engine));

test("the flag wins over RENDERGAP_BROWSER, and each system's usual places are tried", () => {
  vi.stubEnv("RENDERGAP_BROWSER", "firefox");
  expect([engineOf(undefined), engineOf("chromium")]).toEqual(["firefox", "chromium"]);
  expect(findBrowser({ headed: false }).foundBy).not.toBe("setting");
  expect(firefoxPaths("darwin", {})).toContain(join("/Applications/Firefox.app/Contents/MacOS/firefox"));
  expect(firefoxPaths("win32", { PROGRAMFILES: "C:/P" })).toEqual([join("C:/P/Mozilla Firefox/firefox.exe")]);
  expect(() => findFirefox("/no/firefox")).toThrow("There is no browser at /no/firefox");
});

test.each([
  ...["interact", "aria", "mobile", "stealth", "incremental"].map((name) => [name, true]),
  ["profile", "mine"],
  ["queue", "redis://127.0.0.1:1"],
])("--%s is refused by name, before any request", async (name, value) => {
  const site = await serve({});
  await expect(crawled(site.url(), { browser: "firefox", [name]: value })).rejects.toMatchObject({
    code: "usage",
    message: expect.stringMatching(new RegExp(`^--${name} needs Chromium: .* Use --browser chromium`)),
  });
  expect(site.requests).toEqual([]);
});

test("so are a login, a worker and a PDF, and the advice names where the setting came from", async () => {
  const browser = "firefox";
  await expect(login("127.0.0.1:1", { browser, profile: "mine" })).rejects.toThrow("--profile needs Chromium");
  await expect(report(undefined, { browser, cache: scratch(), out: "a.pdf" })).rejects.toThrow("A PDF needs Chromium");
  vi.stubEnv("RENDERGAP_BROWSER", browser);
  await expect(work("127.0.0.1:1")).rejects.toThrow(/A worker needs Chromium.*RENDERGAP_BROWSER/);
});

test("a crawl without a browser is refused nothing, and records none", async () => {
  const site = await serve({ "/": "" });
  const { metadata } = await crawled(site.url(), { browser: "firefox", render: false, mobile: true });
  expect([metadata("/").browser, metadata("/").settings]).toEqual([undefined, { noRender: true, mobile: true }]);
});

describe.skipIf(process.platform === "win32")("a Firefox that cannot be used", () => {
  function firefoxThat(commands) {
    const program = fileWith("firefox", `#!/bin/sh\n${commands}\n`);
    chmodSync(program, 0o755);
    return program;
  }

  test("is quoted if it does not start, under any link's name", async () => {
    const browser = join(scratch(), "x-www-browser");
    symlinkSync(firefoxThat("echo 'libxul.so: cannot open shared object file' >&2"), browser);
    await expect(crawled((await serve({})).url(), { browser })).rejects.toMatchObject({
      code: "browser-failed",
      message: expect.stringMatching(/^The Firefox at .* did not start \(libxul\.so: cannot open/),
    });
  });

  test("is refused by its version, before any request", async () => {
    const site = await serve({});
    const address = await socketThatSays({ id: 1, result: { capabilities: { browserVersion: "140.12.0" } } });
    const browser = firefoxThat(`echo 'WebDriver BiDi listening on ${address}' >&2; exec sleep 60`);
    await expect(crawled(site.url(), { browser })).rejects.toMatchObject({
      code: "browser-too-old",
      message: expect.stringMatching(/is version 140\.12\.0, and \d+ or later is needed/),
    });
    expect(site.requests).toEqual([]);
  });
});

/** A WebSocket with one answer, of less than 126 bytes, to the first message. */
async function socketThatSays(answer) {
  const text = Buffer.from(JSON.stringify(answer));
  const server = createServer().on("upgrade", ({ headers }, socket) => {
    const accept = hash("sha1", `${headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`, "base64");
    socket.write(
      `HTTP/1.1 101 \r\nUpgrade: websocket\r\nConnection: upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    );
    socket.once("data", () => socket.write(Buffer.from([0x81, text.length, ...text])));
    cleanUps.push(() => socket.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUps.push(() => server.close());
  return `ws://127.0.0.1:${server.address().port}`;
}
