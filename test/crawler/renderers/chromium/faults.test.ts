import { gzipSync } from "node:zlib";
import { generate } from "selfsigned";
import { beforeAll, describe, expect, test } from "vitest";
import { captured, crawled } from "../../../support/crawled.ts";
import { descendants } from "../../../support/processes.ts";
import { gate, html, links, redirect, script, serve, typed } from "../../../support/site.ts";

const GOOD = script('link("/found")');
const opening =
  (headers = {}) =>
  (response) =>
    response.writeHead(200, { "content-type": "text/html", ...headers });

describe("a fault costs one page, and what arrived is kept", () => {
  const FAULTS = {
    "/spins": [script("for (;;);"), "timeout"],
    "/spins-later": [script("setTimeout(() => { for (;;); }, 1000)"), "timeout"],
    "/silent": [() => {}, "timeout"],
    "/endless": [(_, response) => void opening()(response).write("<p>So far"), "timeout"],
    "/resets": [(request) => void request.socket.destroy(), "connection-reset"],
    "/cut": [
      (request, response) =>
        void opening({ "content-length": 999 })(response).write("<p>So far", () => request.socket.end()),
      "connection-reset",
    ],
    "/not-gzip": [
      { headers: { "content-encoding": "gzip", "content-length": GOOD.length }, body: GOOD },
      "bad-encoding",
    ],
    "/circle": [redirect("/circle"), "redirect-loop"],
  };
  let result;
  beforeAll(async () => {
    const pages = Object.fromEntries(Object.entries(FAULTS).map(([path, [page]]) => [path, page]));
    result = await captured(pages, {}, { timeout: 3, concurrency: 8 });
  });

  test.each(Object.keys(FAULTS))("%s", (path) => expect(result.page(path).error?.code).toBe(FAULTS[path][1]));

  test("status and bytes are kept", () => {
    expect(result.file("/spins", "source.html").toString()).toBe(FAULTS["/spins"][0]);
    for (const path of ["/endless", "/cut"])
      expect([result.page(path).status, result.file(path, "source.html").toString()]).toEqual([200, "<p>So far"]);
    expect(result.page("/silent").status).toBeNull();
  });
});

test("the page after one that spins, or spins as it is left, is whole", async () => {
  const pages = {
    "/spins": script("for (;;);"),
    "/a": GOOD,
    "/clings": script("onpagehide = () => { for (;;); }"),
    "/b": GOOD,
  };
  const { jsOnly } = await captured(pages, {}, { timeout: 3, concurrency: 1 });
  expect([jsOnly("/a"), jsOnly("/clings"), jsOnly("/b")]).toEqual([["/found"], [], ["/found"]]);
});

test("a page that one image keeps from loading is still read", async () => {
  const { jsOnly } = await captured(
    { "/": script('link("/found")', '<img src="/never">') },
    { "/never": () => {} },
    { timeout: 3 },
  );
  expect(jsOnly("/")).toEqual(["/found"]);
});

describe.skipIf(process.platform === "win32")("when processes die", () => {
  async function killedMidway(isVictim) {
    const killed = gate();
    const site = await serve({
      "/": script('link("/found")', '<script src="/held.js"></script>'),
      "/held.js": () => killed.opened.then(() => ""),
      "/next": GOOD,
    });
    const crawling = crawled([site.url(), site.url("/next")], { depth: 0, concurrency: 1 });
    await site.requested("/held.js");
    for (const { pid } of descendants(process.pid).filter(({ args }) => isVictim(args))) process.kill(pid, "SIGKILL");
    killed.open();
    return crawling;
  }

  test("a crashed tab costs its page", async () => {
    const { page, file, jsOnly } = await killedMidway((args) => args.includes("--type=renderer"));
    expect(page("/")).toMatchObject({ status: 200, error: { code: "tab-crashed" } });
    expect(file("/", "source.html").toString()).toContain("held.js");
    expect(jsOnly("/next")).toEqual(["/found"]);
  });

  test("a killed browser costs none", async () => {
    const { jsOnly } = await killedMidway(
      (args) => args.includes("--remote-debugging-pipe") && !args.includes("--type="),
    );
    expect([jsOnly("/"), jsOnly("/next")]).toEqual([["/found"], ["/found"]]);
  });
});

test("a bad certificate is named, and --insecure accepts it", async () => {
  const { private: key, cert } = await generate([{ name: "commonName", value: "staging" }], {
    keySize: 2048,
    algorithm: "sha256",
  });
  const site = await serve({ "/": GOOD }, { key, cert });
  await expect(crawled(site.url())).rejects.toMatchObject({
    code: "bad-certificate",
    message: expect.stringContaining("--insecure"),
  });
  expect((await crawled(site.url(), { depth: 0, insecure: true })).jsOnly("/")).toEqual(["/found"]);
});

test("a dead host among others costs its own pages", async () => {
  const [dead, live] = [await serve({}), await serve({ "/live": GOOD })];
  dead.close();
  const { page } = await crawled([dead.url("/dead"), live.url("/live")], { depth: 0 });
  expect([page("/dead").error.code, page("/live").status]).toEqual(["connection-refused", 200]);
});

test("input past a limit is refused, page by page", async () => {
  const huge = gzipSync(Buffer.alloc(60 * 1024 * 1024, " "));
  const { page, metadata, skips, pages } = await captured(
    {
      "/bomb": { headers: { "content-encoding": "gzip" }, body: huge },
      "/archive": { headers: { ...typed("application/zip").headers, "content-encoding": "gzip" }, body: huge },
      "/deep": script(
        'let node = document.createElement("p"); for (let i = 0; i < 6000; i++) { const outer = document.createElement("b"); outer.append(node); node = outer; } node.hidden = true; document.body.append(node)',
      ),
      "/long-link": links(`/${"x".repeat(20_000)}`),
      "/hop/0": redirect("/hop/1"),
    },
    { "*": ({ url }) => (url.startsWith("/hop/") ? redirect(`/hop/${Number(url.slice(5)) + 1}`) : html("")) },
    { concurrency: 2 },
  );
  expect([page("/bomb").error.code, page("/deep").error.code, page("/hop/20").error.code]).toEqual([
    "too-large",
    "too-deep",
    "too-many-redirects",
  ]);
  expect(pages.filter(({ url }) => url.includes("/hop/"))).toHaveLength(21);
  expect(metadata("/archive")).toMatchObject({ truncated: true, sourceFile: "source.zip" });
  expect(skips.map(({ skipped }) => skipped)).toEqual(["url-too-long"]);
});

test("a page with too many links is refused before it is shown, or as soon as its script has made them", async () => {
  const anchors = Array.from({ length: 110_000 }, (_, i) => `<a href=/${i}></a>`).join("");
  const { page, file, site } = await captured(
    {
      "/source": html(`<script src="/shown.js"></script>${anchors}`),
      // It never comes to an end, so only a refusal in mid-script is no timeout.
      "/scripted": script(`document.body.innerHTML = "${anchors}"; for (;;);`),
      "/next": script('link("/late")'),
    },
    {},
    { concurrency: 1 },
  );
  const codes = ["/source", "/scripted", "/next"].map((path) => page(path).error?.code);
  expect([codes, site.hits("/shown.js")]).toEqual([["too-many-links", "too-many-links", undefined], 0]);
  expect(file("/source", "source.html").includes(anchors)).toBe(true);
});
