import { chmodSync } from "node:fs";
import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { connect } from "../../../../../src/crawler/renderers/chromium/drivers/pipe.ts";
import { captured, crawled } from "../../../../support/crawled.ts";
import { descendants } from "../../../../support/processes.ts";
import { fileWith } from "../../../../support/scratch.ts";
import { html, script, serve, typed } from "../../../../support/site.ts";

test.each([{}, { mobile: true }])("both drivers show a page the same browser: %j", async (device) => {
  const queries = ["hover: hover", "pointer: fine", "prefers-color-scheme: light", "prefers-reduced-motion: reduce"];
  const site = await serve({
    "/": script(`const worker = new Worker("/worker.js");
      worker.onmessage = ({ data }) => document.body.append("seen:" + JSON.stringify([
        data, navigator.userAgent, navigator.userAgentData, navigator.languages, navigator.webdriver,
        innerWidth, innerHeight, document.documentElement.clientWidth, screen.width, devicePixelRatio,
        document.hasFocus(), document.visibilityState, confirm("?"), !!document.createElement("canvas").getContext("webgl"),
        ${JSON.stringify(queries)}.map((query) => matchMedia("(" + query + ")").matches),
      ]))`),
    "/worker.js": "postMessage(navigator.userAgent)",
  });
  const direct = await crawled(site.url(), device);
  const playwright = await crawled(site.url(), { ...device, profile: "any" });
  expect(direct.dom("/")).toMatch(/seen:\["Mozilla[^"]*rendergap/);
  expect(direct.dom("/")).toBe(playwright.dom("/"));
  const [first, second] = site.to("/");
  expect(first.headers).toEqual(second.headers);
  expect(first.headers["sec-ch-ua-mobile"]).toBe(device.mobile ? "?1" : "?0");
});

test("a script that may not be kept is fetched for each page, and one that may is still recorded for each", async () => {
  let count = 0;
  const page = html('<script src="/fresh.js"></script><script src="/kept.js"></script>');
  const { jsOnly, metadata, site } = await captured(
    { "/a": page, "/b": page },
    {
      "/fresh.js": () => typed("text/javascript", `document.write("<a href=/${++count}></a>")`),
      "/kept.js": { headers: { "cache-control": "max-age=600" }, body: "" },
    },
    { concurrency: 1 },
  );
  expect([jsOnly("/a"), jsOnly("/b"), site.hits("/kept.js")]).toEqual([["/1"], ["/2"], 1]);
  expect(metadata("/b").resources).toEqual(metadata("/a").resources);
});

test.skipIf(process.platform === "win32")("a shell that does not start is quoted", async () => {
  const browser = fileWith("chrome-headless-shell", "#!/bin/sh\necho 'error while loading libnss3.so' >&2\nexit 127\n");
  await expect(crawled("127.0.0.1:1", { browser })).rejects.toThrow(/did not start \(.*EACCES/);
  chmodSync(browser, 0o755);
  await expect(crawled("127.0.0.1:1", { browser })).rejects.toThrow("did not start (error while loading libnss3.so)");
});

test.skipIf(process.platform === "win32").each(["chrome-headless-shell", "chromium"])(
  "the cause is picked from the log of a %s that does not start",
  async (name) => {
    const log = ["[1:ERROR:dbus/bus.cc:4] No bus", "Starting", "[1:FATAL:gpu.cc:9] No GPU", "Bye"];
    const browser = fileWith(name, `#!/bin/sh\n${log.map((line) => `echo '${line}' >&2\n`).join("")}exit 1\n`);
    chmodSync(browser, 0o755);
    await expect(crawled("127.0.0.1:1", { browser })).rejects.toThrow("did not start (No GPU)");
  },
);

test.skipIf(process.platform === "win32")("a browser that freezes is replaced", async () => {
  const site = await serve({
    "/freezes"() {
      for (const { pid, args } of descendants(process.pid))
        if (/--remote-debugging-pipe/.test(args)) process.kill(pid, "SIGSTOP");
    },
    "/next": html(""),
  });
  const { page } = await crawled(["/freezes", "/next"].map(site.url), { concurrency: 1, timeout: 5 });
  expect([page("/freezes").error.code, page("/next").status]).toEqual(["timeout", 200]);
});

test("messages are read however the pipe cuts them, and a closed pipe leaves no command waiting", async () => {
  const fromBrowser = new PassThrough();
  const { browser, closed } = connect(new PassThrough(), fromBrowser);
  const [answered, refused, left] = ["a", "b", "c"].map((method) => browser.send(method).catch(String));
  const bytes = Buffer.from('{"id":2,"error":{"message":"no"}}\0{"id":1,"result":"é🙂"}\0');
  for (const byte of bytes) fromBrowser.write(Buffer.from([byte]));
  fromBrowser.end();
  await closed;
  expect([await answered, await refused]).toEqual(["é🙂", "Error: b: no"]);
  expect([await left, await browser.send("d").catch(String)].join()).toMatch(/c: .* closed,Error: d: .* closed/);
});
