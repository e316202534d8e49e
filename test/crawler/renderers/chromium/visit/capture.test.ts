import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { captured, crawled, pathOf } from "../../../../support/crawled.ts";
import { html, links, redirect, script, serve, typed } from "../../../../support/site.ts";

const SHIFT_JIS = Buffer.from('<meta charset="shift_jis"><a href="/?\x93\xfa">\x93\xfa\x96\x7b</a>', "latin1");
const BYTES = {
  "/shift-jis": typed("text/html", SHIFT_JIS),
  "/latin": typed("text/html; charset=iso-8859-1", Buffer.from('<a href="/é?é">\x80 café</a>', "latin1")),
  "/utf-16": typed("text/html", Buffer.from('\ufeff<a href="/a">ü</a>', "utf16le")),
  "/bom": typed("text/html", Buffer.from("\ufeff<p>ü\r\n")),
  "/invalid": { body: Buffer.from([60, 112, 62, 255, 0, 254]) },
  "/not-found": { status: 404, body: links("/a") },
  "/empty-error": { status: 500, body: "" },
  "/empty": { body: "" },
  "/unauthorised": { status: 401, headers: { "www-authenticate": 'Basic realm="x"' }, body: links("/a") },
  "/no-store": { headers: { "cache-control": "no-store" }, body: links("/a") },
  "/refused-base": {
    headers: { "content-security-policy": "base-uri 'none'" },
    body: html('<a href="x"></a>', '<base href="sub/">'),
  },
  "/untyped": { headers: [], body: links("/a") },
  "/xhtml": typed(
    "application/xhtml+xml",
    '<html xmlns="http://www.w3.org/1999/xhtml"><head><script src="/none.js"/></head><body><a href="/a">a</a></body></html>',
  ),
  "/sandboxed": { headers: { "content-security-policy": "sandbox" }, body: script('link("/no")') },
};

describe("one visit", () => {
  let result;
  beforeAll(async () => {
    const pages = {
      ...BYTES,
      "/gzip": { headers: { "content-encoding": "gzip" }, body: gzipSync(SHIFT_JIS) },
      "/brotli": { headers: { "content-encoding": "br" }, body: brotliCompressSync(SHIFT_JIS) },
      "/headers": {
        headers: [
          ["Content-Type", "text/html"],
          ["Link", "<a>"],
          ["X-A", "1"],
          ["Link", "<b>"],
          ["Set-Cookie", "a=1"],
          ["Set-Cookie", "b=2; Path=/x"],
        ],
      },
      "/strict": {
        headers: {
          "content-security-policy": "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'",
        },
        body: html('<a></a><script src="/strict.js"></script>'),
      },
      "/shadow": script(
        `for (const mode of ["open", "closed"]) document.body.appendChild(document.createElement("div")).attachShadow({ mode }).innerHTML = "<a href=/" + mode + "></a>"`,
      ),
      "/clobbered": script(
        'link("/found")',
        '<img name="documentElement"><img name="URL"><img name="baseURI"><form name="querySelectorAll"><input name="firstChild"></form>',
      ),
      "/inert": script(
        `document.body.append(document.createComment("--><a href=/no>")); document.body.insertAdjacentHTML("beforeend", "<div><template shadowrootmode=open><a href=/no></a></template></div>")`,
      ),
      "/pushed": script('history.pushState(0, "", "/elsewhere/"); link("relative")'),
      "/troubled": html(
        '<script src="/missing.js"></script>\n<script>null.x</script><script>Promise.reject(new Error("late"))</script>',
      ),
      "/plain": "<!DOCTYPE html><html><head></head><body><p>Plain</p></body></html>",
      "/reloads": script('link("/found"); location.reload()'),
      "/dialogs": script(
        'alert(1); confirm(2); prompt(3); print(); onbeforeunload = () => "stay"; open("/popup"); link("/found")',
      ),
      "/blank-target": script(
        'document.querySelector("a").click(); link("/found")',
        '<a href="/popup" target="_blank"></a>',
      ),
    };
    result = await captured(pages, {
      "/strict.js": 'setTimeout(() => { document.querySelector("a").href = "/found"; }, 2000)',
    });
  });

  test.each(Object.keys(BYTES))("%s keeps its status and exact bytes, and has no false difference", (path) => {
    expect(result.page(path).error).toBeUndefined();
    expect(result.page(path).status).toBe(BYTES[path].status ?? 200);
    expect(result.file(path, "source.html")).toEqual(Buffer.from(BYTES[path].body));
    expect([result.jsOnly(path), result.sourceOnly(path)]).toEqual([[], []]);
  });

  test("makes one request for each document", () => {
    expect(result.paths.filter((path) => result.site.hits(path) !== 1)).toEqual([]);
  });

  test.each(["/gzip", "/brotli"])("%s is undone", (path) =>
    expect(result.file(path, "source.html")).toEqual(SHIFT_JIS),
  );

  test("the DOM reads as UTF-8 whatever the page declares", () => {
    expect(result.dom("/shift-jis")).toMatch(/^\ufeff.*日本/s);
    expect(result.metadata("/shift-jis").encoding).toBe("Shift_JIS");
  });

  test("headers keep their order and repeats, without cookie values", () => {
    const own = result.metadata("/headers").headers.filter(([name]) => /link|x-a|cookie/i.test(name));
    expect(own).toEqual([
      ["Link", "<a>"],
      ["X-A", "1"],
      ["Link", "<b>"],
      ["Set-Cookie", "a=[redacted]"],
      ["Set-Cookie", "b=[redacted]; Path=/x"],
    ]);
  });

  test.each([
    ["/shadow", ["/open", "/closed"]],
    ["/strict", ["/found"]],
    ["/clobbered", ["/found"]],
    ["/inert", []],
    ["/pushed", ["/elsewhere/relative"]],
    ["/reloads", ["/found"]],
    ["/dialogs", ["/found"]],
    ["/blank-target", ["/found"]],
  ])("%s has the right links", (path, expected) => expect(result.jsOnly(path)).toEqual(expected));

  test("no popup is fetched", () => expect(result.site.hits("/popup")).toBe(0));

  test("nothing of ours shows in the DOM", () => {
    expect(result.dom("/plain")).toBe(`\ufeff${result.file("/plain", "source.html")}`);
  });

  test("metadata has the final URL, script errors and failed requests", () => {
    const { url } = result.site;
    expect(result.metadata("/pushed")).toMatchObject({ finalUrl: url("/elsewhere/"), baseUrl: url("/elsewhere/") });
    expect(result.metadata("/troubled")).toMatchObject({
      scriptErrors: [
        { message: expect.stringContaining("TypeError"), script: url("/troubled"), line: 2 },
        { message: "Error: late" },
      ],
      failedRequests: [{ url: url("/missing.js"), status: 404 }],
    });
  });
});

describe("a redirect is a page of its own", () => {
  const REDIRECTS = {
    "/http": [redirect("/to/http", 301), "http"],
    "/meta": [html("", '<meta http-equiv="refresh" content="3; url=/to/meta">'), "meta"],
    "/refresh-header": [{ headers: { refresh: "0;url=/to/refresh-header" } }, "meta"],
    "/both": [script('location = "/to/both"', '<meta http-equiv="refresh" content="0; url=/to/both">'), "meta"],
    "/js": [script('location.href = "/to/js"'), "js"],
    "/js-later": [script('setTimeout(() => location.replace("/to/js-later"), 3000)'), "js"],
    "/js-twice": [script('location.href = "/no"; location.href = "/to/js-twice"'), "js"],
  };
  let result;
  beforeAll(async () => {
    const pages = Object.fromEntries(Object.entries(REDIRECTS).map(([path, [page]]) => [path, page]));
    const slow = html("", '<meta http-equiv="refresh" content="60; url=/no">');
    const form = '<form method="post" action="/posted"><button></button></form>';
    const posts = `${script("document.forms[0].submit()", form)}<a href="/after"></a>`;
    const clicks = `${script('document.querySelector("button").click()', form)}<a href="/after"></a>`;
    result = await captured(
      {
        ...pages,
        "/slow": slow,
        "/posts": posts,
        "/clicks": clicks,
        "/app": redirect("myapp://open"),
        "/raw": redirect(Buffer.from("/café/straße/日本").toString("latin1")),
        "/latin": redirect("/caf\xe9\x80"),
      },
      { "*": ({ url }) => html(url) },
    );
  });

  test.each(Object.keys(REDIRECTS))("%s", (path) => {
    const target = `/to${path}`;
    expect(result.page(path)).toMatchObject({ redirectsTo: result.site.url(target), redirectKind: REDIRECTS[path][1] });
    expect(existsSync(join(result.page(path).folder, "rendered_dom.html"))).toBe(false);
    expect(result.page(target)).toMatchObject({ status: 200, depth: 0 });
    expect(result.dom(target)).toContain(target);
    expect([result.site.hits(path), result.site.hits(target)]).toEqual([1, 1]);
  });

  test("a refresh after a minute is none", () => expect(result.page("/slow").redirectsTo).toBeUndefined());
  test("no form is posted, or its action fetched", () => {
    expect(result.site.hits("/posted")).toBe(0);
    expect([result.sourceOnly("/posts"), result.sourceOnly("/clicks")]).toEqual([[], []]);
  });
  test("raw bytes in Location are escaped once, and stored as the text that they are", () => {
    expect(result.page("/raw").redirectsTo).toBe(result.site.url(encodeURI("/café/straße/日本")));
    expect(result.metadata("/raw").headers).toContainEqual(["location", "/café/straße/日本"]);
    expect(result.page("/latin").redirectsTo).toBe(result.site.url("/caf%E9%80"));
    expect(result.metadata("/latin").headers).toContainEqual(["location", "/café€"]);
  });
  test("another scheme is recorded", () => expect(result.page("/app").redirectsTo).toBe("myapp://open"));
});

test("each hash route gets a fresh load from the server, while scripts come from the warm cache", async () => {
  const cacheable = { "cache-control": "max-age=600", etag: '"1"' };
  const site = await serve({
    "/": { headers: cacheable, body: html('<script src="/app.js"></script>') },
    "/app.js": {
      headers: cacheable,
      body: 'document.write("<p>at " + location.hash + "</p><a href=#/a></a><a href=#/b></a>")',
    },
  });
  const { paths, dom } = await crawled(site.url(), { concurrency: 1 });
  expect(paths).toEqual(["/", "/#/a", "/#/b"]);
  expect(dom("/#/b")).toContain("at #/b");
  expect(site.to("/").map(({ headers }) => headers["if-none-match"])).toEqual([undefined, undefined, undefined]);
  expect(site.hits("/app.js")).toBe(1);
});

test("nothing of one page reaches the next one's record", async () => {
  const noisy = script(`localStorage.a = sessionStorage.a = name = "left"; document.cookie = "a=left";
    setInterval(() => { fetch("/missing"); throw new Error("left"); }, 20); onpagehide = () => { localStorage.b = "left"; };`);
  const next = script(
    'document.body.append([localStorage.a, localStorage.b, sessionStorage.a, name, document.cookie, document.referrer].join("|"))',
  );
  const { dom, metadata } = await captured({ "/noisy": noisy, "/next": next }, {}, { concurrency: 1 });
  expect(dom("/next")).toContain("|||||");
  expect(metadata("/next")).toMatchObject({ scriptErrors: [], failedRequests: [] });
});

test("a service worker never answers in the server's place", async () => {
  const worker =
    'oninstall = () => skipWaiting(); onactivate = () => clients.claim(); onfetch = (e) => e.respondWith(new Response("worker"))';
  const pages = { "/": script('navigator.serviceWorker.register("/sw.js")'), "/next": html("server") };
  const { dom, site } = await captured(pages, { "/sw.js": worker }, { concurrency: 1, wait: 300 });
  expect(dom("/next")).toContain("server");
  expect(site.hits("/next")).toBe(1);
});

test("files and empty answers are pages, not failures", async () => {
  const pdf = Buffer.from("%PDF-1.4\n\xff\xfe", "latin1");
  const { pages, page, file } = await captured({
    "/paper": typed("application/pdf", pdf),
    "/picture": typed("image/png", pdf),
    "/data": typed("application/ld+json", "{}"),
    "/download": { headers: { "content-type": "application/zip", "content-disposition": "attachment" }, body: pdf },
    "/untyped": { status: 404, headers: [], body: "Not found" },
    "/nothing": { status: 204 },
    "/same": { status: 304 },
  });
  expect(pages.filter(({ error }) => error)).toEqual([]);
  expect([file("/paper", "source.pdf"), file("/picture", "source.png"), file("/download", "source.zip")]).toEqual([
    pdf,
    pdf,
    pdf,
  ]);
  expect(readdirSync(page("/data").folder).sort()).toEqual(["metadata.json", "source.jsonld"]);
  expect([page("/nothing").status, page("/same").status]).toEqual([204, 304]);
});

test("--screenshot saves the whole page at full size, and changes no later page", async () => {
  const tall = script("link(`/${innerHeight}`)", '<body style="margin:0"><div style="height:3000px"></div>');
  const { file, jsOnly } = await captured({ "/": tall, "/next": tall }, {}, { screenshot: true, concurrency: 1 });
  const png = file("/", "screenshot.png");
  expect(png.readUInt32BE(16)).toBe(1280);
  expect(png.readUInt32BE(20)).toBeGreaterThanOrEqual(3000);
  expect(png.readUInt32BE(20)).toBeLessThan(3100);
  expect(jsOnly("/next")).toEqual(jsOnly("/"));
});

test("--assets keeps scripts, styles and JSON once, byte for byte, under readable names", async () => {
  const code = Buffer.from('fetch("/api/teas?page=1") // \xe9', "latin1");
  const markup = html(
    '<script src="/js/app.js"></script><img src="/logo.png">',
    '<link rel="stylesheet" href="/site.css">',
  );
  const { page, site } = await captured(
    { "/": markup, "/next": markup },
    {
      "/js/app.js": code,
      "/site.css": typed("text/css", "p{}"),
      "/api/teas": typed("application/json", "[1]"),
      "/logo.png": typed("image/png", "x"),
    },
    { assets: true },
  );
  const folder = join(page("/").folder, "..", "assets", `127.0.0.1_${site.port}`);
  expect(readdirSync(folder).sort()).toEqual(["http+api+teas@page=1~.json", "http+js+app.js", "http+site.css"]);
  expect(readFileSync(join(folder, "http+js+app.js"))).toEqual(code);
});

test("the user agent names us, unless another is asked for; --mobile is a phone", async () => {
  const page = script(
    "link(`/${innerWidth}/${navigator.maxTouchPoints > 0}`)",
    '<meta name="viewport" content="width=device-width">',
  );
  const seen = async (options) => {
    const { site, jsOnly, metadata } = await captured({ "/": page }, {}, options);
    expect(new Set(site.requests.map(({ headers }) => headers["user-agent"]))).toEqual(
      new Set([metadata("/").userAgent]),
    );
    return `${metadata("/").userAgent} ${pathOf(jsOnly("/")[0])}`;
  };
  expect(await seen({})).toMatch(/Chrome\/.* rendergap\/\d\S+ \/1280\/false$/);
  expect(await seen({ userAgent: "Mine/1.0" })).toBe("Mine/1.0 /1280/false");
  expect(await seen({ userAgent: "googlebot", mobile: true })).toMatch(/Android.*Googlebot\/2\.1.* \/412\/true$/);
});

test("a frame's storage does not reach the next page either", async () => {
  const page = script(
    'onmessage = (e) => link(e.data); document.body.innerHTML += `<iframe src="//localhost:${location.port}/frame"></iframe>`',
  );
  const frame = html('<script>parent.postMessage(localStorage.a ?? "/clean", "*"); localStorage.a = "/left"</script>');
  const { jsOnly } = await captured({ "/1": page, "/2": page }, { "/frame": frame }, { concurrency: 1 });
  expect([jsOnly("/1"), jsOnly("/2")]).toEqual([["/clean"], ["/clean"]]);
});

test("the browser fetches no page ahead of the crawl", async () => {
  const rules = { prefetch: [{ urls: ["/ruled"] }], prerender: [{ urls: ["/prerendered"] }] };
  const page = html(
    `<script type="speculationrules">${JSON.stringify(rules)}</script><link rel="prefetch" href="/hinted">`,
  );
  const { site, metadata } = await captured({ "/": page }, { "*": "" }, { wait: 500 });
  expect(site.requests.map(({ path }) => path).filter((path) => !path.includes("favicon"))).toEqual([
    "/robots.txt",
    "/",
  ]);
  expect(metadata("/").failedRequests).toEqual([]);
});
