// Firefox takes seconds to start, so one crawl in one tab shows all that a visit must do.
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { builtApps } from "../../../support/apps.ts";
import { crawled, pathOf } from "../../../support/crawled.ts";
import { html, redirect, script, serve, typed } from "../../../support/site.ts";

const SHOP = "http://shop.test";
const HIT = "http://stats.test/g/collect?v=2&tid=G-1";
const SHIFT_JIS = Buffer.from('<meta charset="shift_jis"><a href="/?\x93\xfa">\x93\xfa\x96\x7b</a>', "latin1");

/** The protocol would give each of these as text that does not lead back to its bytes. */
const BYTES = {
  "/shift-jis": { headers: { "content-type": "text/html", "content-encoding": "gzip" }, body: gzipSync(SHIFT_JIS) },
  "/bom": { status: 404, body: Buffer.from("\ufeff<p>ü\r\n") },
  "/file": typed("application/pdf", Buffer.from([0xc3, 0xa9, 0xff, 0])),
};

const REDIRECTS = {
  "/http": [redirect("/to/http", 301, { "set-cookie": Buffer.from("way=Köln").toString("latin1") }), "http"],
  "/meta": [
    html("", '<meta http-equiv="refresh" content="600"><meta http-equiv="refresh" content="3; url=/to/http">'),
    "meta",
  ],
  "/js": [script('location.href = "/no"; location.href = "/to/js"'), "js"],
};

const LOOKS = script(`(async () => link("/saw/" + [
  history.length, localStorage.length, sessionStorage.length, (await indexedDB.databases()).length, document.cookie, name
].join()))()`);
const FRAMED = script("onmessage = ({ data }) => link(data)", '<iframe src="http://widget.test/frame"></iframe>');

const PAGES = {
  "/first": LOOKS,
  "/leaves-things": script(`localStorage.a = sessionStorage.a = name = 1; document.cookie = "a=1"; indexedDB.open("a");
    history.pushState(0, "", "?a"); setInterval(() => { throw new Error("left"); }, 1000)`),
  "/second": LOOKS,
  "/framed-1": FRAMED,
  "/framed-2": FRAMED,
  "/clock": script(
    `const limit = setTimeout(link, 4500, "/overtaken");
    setTimeout(() => fetch("/slow").then((r) => r.text()).then((href) => { clearTimeout(limit); link(href); }), 2000);
    setTimeout(link, 60000, "/too-late");
    new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && link("/in-view")).observe(low);`,
    '<p id="low" style="margin-top:8000px">Low</p>',
  ),
  "/shadows": script(
    `const outer = host.attachShadow({ mode: "open" }); outer.innerHTML = "<p></p>";
    outer.firstChild.attachShadow({ mode: "closed" }).innerHTML = "<a href=/closed></a>"`,
    '<div id="host"></div><div><template shadowrootmode="closed"><a href="/declared"></a></template></div>',
  ),
  "/stays": script(`history.back(); print(); alert(1); open("/popup");
    Object.assign(document.createElement("a"), { href: "/saved", download: "" }).click(); setTimeout(link, 100, "/stayed")`),
  "/embeds": script('link("/stayed")', '<object data="/logo.svg" type="image/svg+xml"></object>'),
  "/routed": script(
    `navigation.onnavigate = (event) => event.intercept(); navigation.navigate("?routed"); link("/stayed")`,
  ),
  "/stops": script('link("/stayed"); stop()', '<meta http-equiv="refresh" content="3; url=/no">'),
  "/no-target": { status: 302, body: html("Moved") },
  "/cookies": {
    headers: { "set-cookie": Buffer.from("server=é❤").toString("latin1") },
    body: script(`document.cookie = "script=日本"; link("/" + document.cookie);
      navigator.sendBeacon("/matomo.php?idsite=1&rec=1"); fetch("/with-cookies")`),
  },
  "/refused": {
    headers: { "content-security-policy": "style-src 'none'" },
    body: script(
      `fetch("http://widget.test/private").catch(() => {}); fetch("/slow", { signal: AbortSignal.abort() }).catch(() => {});
      addEventListener("unhandledrejection", (event) => event.preventDefault()); Promise.reject(new Error("handled"))`,
      '<link rel="stylesheet" href="/site.css">',
    ),
  },
  "/tracked": script("", '<script defer src="/tags.js"></script>'),
  "/broken": script(
    'console.error(new RangeError("logged"));\nPromise.reject(new TypeError("rejected"))',
    '<script src="/missing.js"></script><script type="module" src="/page.mjs"></script>',
  ),
  "/react": script(
    "function afterwards() {}",
    '<div id="app"></div><script type="module" src="/assets/app-react-0a1b2c3d.js"></script>',
  ),
  "/headers": {
    headers: ["Content-Type,text/html", "Link,<a>", "Link,<b>", "Set-Cookie,a=1", "Set-Cookie,b=2"].map((line) =>
      line.split(","),
    ),
  },
  ...BYTES,
  ...Object.fromEntries(Object.entries(REDIRECTS).map(([path, [page]]) => [path, page])),
};

const OTHERS = {
  "/to/http": ({ headers }) => script(`link("/${Buffer.from(headers.cookie, "latin1")}")`),
  "/to/js": script('link("/from" + new URL(document.referrer).pathname)'),
  "/slow": () => new Promise((resolve) => setTimeout(resolve, 300, "/found")),
  "/page.mjs": html("Not found"),
  "/api/items": typed("application/json", '[{"slug":"red-kettle"},{"slug":"blue-teapot"}]'),
  "/tags.js": `
    fetch("${HIT}", { method: "POST" }).then((r) => r.json()).then(() => link("/hit-succeeded"));
    navigator.sendBeacon("/collect", "v=1&tid=UA-1-1");
    fetch("/collect", { method: "POST", body: "order=1" });
    addEventListener("pagehide", () => navigator.sendBeacon("${HIT}&gone"));`,
  "/collect": "",
  "/with-cookies": "",
  "/logo.svg": typed("image/svg+xml", '<svg xmlns="http://www.w3.org/2000/svg"/>'),
};

let site;
let result;
const hits = (path) => site.hits(SHOP + path);

beforeAll(async () => {
  const routes = Object.entries({ ...PAGES, ...OTHERS, ...(await builtApps()) });
  // The server is also the proxy, and so hears of all that Firefox asks of any host.
  site = await serve({
    ...Object.fromEntries(routes.map(([path, page]) => [SHOP + path, page])),
    "http://widget.test/private": "",
    "http://widget.test/frame": html(
      '<script>setTimeout(() => { parent.postMessage(localStorage.a ?? "/clean", "*"); localStorage.a = "/left" }, 2000)</script>',
    ),
  });
  const urls = Object.keys(PAGES).map((path) => SHOP + path);
  result = await crawled(urls, { browser: "firefox", proxy: site.origin, depth: 0, concurrency: 1 });
});

test("the metadata and the user agent name Firefox", () => {
  const { browser, userAgent, settings } = result.metadata("/first");
  expect([browser, settings.browser]).toEqual([
    { name: "firefox", version: expect.stringMatching(/^\d+\./) },
    "firefox",
  ]);
  expect(userAgent).toMatch(/Firefox\/\d\S+ rendergap\/\d/);
  expect(new Set(site.requests.map(({ headers }) => headers["user-agent"]))).toEqual(new Set([userAgent]));
});

test("each document is asked for once, as a page, and no other host for anything", () => {
  expect(Object.keys(PAGES).filter((path) => hits(path) !== 1)).toEqual([]);
  expect(site.tunnels).toEqual([]);
  expect(site.to(`${SHOP}/first`)[0].headers).toMatchObject({ accept: expect.stringMatching(/^text\/html/) });
  expect(new Set(site.requests.map(({ path }) => URL.parse(path)?.host))).toEqual(
    new Set(["shop.test", "widget.test"]),
  );
});

test.each([
  ["/shift-jis", "source.html", 200, SHIFT_JIS],
  ["/bom", "source.html", 404, BYTES["/bom"].body],
  ["/file", "source.pdf", 200, BYTES["/file"].body],
])("%s keeps its exact bytes", (path, name, status, bytes) =>
  expect([result.page(path).status, result.file(path, name)]).toEqual([status, bytes]),
);

test("a page is read in its own encoding", () => {
  expect(result.dom("/shift-jis")).toContain("日本");
  expect([result.jsOnly("/shift-jis"), result.sourceOnly("/shift-jis")]).toEqual([[], []]);
});

test("cookies stay apart, other repeated headers are joined, and the metadata says so", () => {
  const { headers, inexact } = result.metadata("/headers");
  expect(headers.filter(([name]) => /^(?:link|set-cookie)$/i.test(name))).toEqual([
    ["Link", "<a>, <b>"],
    ["Set-Cookie", "a=[redacted]"],
    ["Set-Cookie", "b=[redacted]"],
  ]);
  expect(inexact).toEqual(["headers"]);
});

describe("a redirect is handed back to the crawl", () => {
  test.each(Object.keys(REDIRECTS))("%s", (path) =>
    expect(result.page(path)).toMatchObject({
      redirectsTo: `${SHOP}/to/${path === "/js" ? "js" : "http"}`,
      redirectKind: REDIRECTS[path][1],
    }),
  );
  test("with its cookies and its referrer", () =>
    expect([result.jsOnly("/to/http"), result.jsOnly("/to/js"), hits("/no")]).toEqual([
      ["/way=K%C3%B6ln"],
      ["/from/js"],
      0,
    ]));
});

test.each(["/embeds", "/routed", "/stops"])("%s is no redirect", (path) =>
  expect([result.jsOnly(path), result.metadata(path).settled]).toEqual([["/stayed"], "quiet"]),
);

test("a redirect without a target is a fault, and no empty page", () =>
  expect(result.page("/no-target")).toMatchObject({ status: 302, error: { code: "bad-redirect" } }));

test("cookies in any script reach the page and the server unchanged, and let no hit out", () => {
  const cookies = "server=é❤; script=日本";
  expect(result.jsOnly("/cookies").map(decodeURIComponent)).toEqual([`/${cookies}`]);
  expect(Buffer.from(site.to(`${SHOP}/with-cookies`)[0].headers.cookie, "latin1").toString()).toBe(cookies);
  expect(hits("/matomo.php?idsite=1&rec=1")).toBe(0);
});

test("what Firefox keeps from the page has failed, and what the page gives up or handles has not", () => {
  const { failedRequests, scriptErrors } = result.metadata("/refused");
  expect(failedRequests.map(({ url }) => url).sort()).toEqual([`${SHOP}/site.css`, "http://widget.test/private"]);
  expect(scriptErrors).toEqual([]);
});

test("the clock skips to each timer but overtakes no request, in a tall window", () => {
  expect(result.jsOnly("/clock").sort()).toEqual(["/found", "/in-view"]);
  expect(result.metadata("/clock").timings.skipped).toBeGreaterThan(0);
});

test("closed shadow roots are read, whether a script or the source has made them", () =>
  expect([result.jsOnly("/shadows"), result.sourceOnly("/shadows")]).toEqual([["/closed"], []]));

test("a page neither goes back, nor prints, nor opens a window or a download", () =>
  expect([result.jsOnly("/stays"), hits("/popup"), hits("/saved")]).toEqual([["/stayed"], 0, 0]));

test("nothing of one page reaches the next, nor of its frames", () => {
  expect([result.jsOnly("/first"), result.jsOnly("/second")]).toEqual([["/saw/2,0,0,0,,"], ["/saw/2,0,0,0,,"]]);
  expect(result.metadata("/second").scriptErrors).toEqual([]);
  expect([result.jsOnly("/framed-1"), result.jsOnly("/framed-2")]).toEqual([["/clean"], ["/clean"]]);
});

test("tracking hits are stopped, by address or by body, and the page's own post is not", () => {
  expect([result.jsOnly("/tracked"), hits("/collect")]).toEqual([["/hit-succeeded"], 1]);
  expect(
    result
      .metadata("/tracked")
      .stopped.map(({ url }) => url)
      .sort(),
  ).toEqual([`${SHOP}/collect`, "http://stats.test/g/collect"]);
});

test("script errors have their lines, and Firefox's own complaints are none", () => {
  const { scriptErrors, failedRequests } = result.metadata("/broken");
  expect(scriptErrors).toEqual([
    { message: "TypeError: rejected", script: `${SHOP}/broken`, line: 4 },
    { message: "RangeError: logged", script: `${SHOP}/broken`, line: 3, logged: "error" },
  ]);
  expect(failedRequests.map(({ url, status, error }) => [pathOf(url), error ?? status])).toEqual([
    ["/missing.js", 404],
    ["/page.mjs", "the server answered with HTML"],
  ]);
});

test("a link names its line, its component and its data", () => {
  expect(result.metadata("/clock").addedBy).toMatchObject([{ script: `${SHOP}/clock`, line: 2 }]);
  const { components, dataFrom } = result.metadata("/react");
  const ofKettle = ({ links }) => links.includes(`${SHOP}/p/red-kettle`);
  expect(components.find(ofKettle)).toMatchObject({
    framework: "react",
    name: "Grid",
    file: "src/parts/Grid.jsx",
    line: 4,
  });
  expect(dataFrom.find(ofKettle).url).toBe(`${SHOP}/api/items`);
});
