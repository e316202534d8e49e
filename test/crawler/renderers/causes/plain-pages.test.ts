import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { audit } from "../../../../src/index.ts";
import { captured, pathOf } from "../../../support/crawled.ts";
import { html, script, serve, typed } from "../../../support/site.ts";

const json = (value) => typed("application/json", JSON.stringify(value));
const open = (body, type = "text/javascript") => ({
  headers: { "content-type": type, "access-control-allow-origin": "*" },
  body,
});
const scripts = (...urls) => urls.map((url) => `<script src="${url}"></script>`).join("");
const STORY =
  "Our kettles are spun from one sheet of copper, tinned by hand, and tested on an open fire before they leave us.";
const SECRET = "s3cret-t0ken-value";
const BARS = "User-agent: *\nDisallow: /";

const TAGS = {
  "/same.js":
    'document.title = "Old"; c.setAttribute("href", "/tags"); const tag = d; tag.remove(); document.head.append(tag)',
  "/stock.js": '\ndocument.head.insertAdjacentHTML("beforeend", "<meta id=r name=robots content=noindex>")',
  "/later.js": 'r.content = "noindex, nofollow"',
  "/loading.js": 'document.title = "Loading"',
  "/title.js": 'document.querySelector("title").firstChild.data = "New"',
  "/jquery.min.js": "function set(node, name, value) { node.setAttribute(name, value); }",
  "/seo.js": 'set(c, "href", "/other")',
};
const HEAD =
  '<title>Old</title><link id="c" rel="canonical" href="/tags"><meta id="d" name="description" content="Old">';
const jsonLd = (type) =>
  `document.head.append(Object.assign(document.createElement("script"), { type: "application/ld+json", text: '{"@type":"${type}"}' }))`;

/** Each is the handler of an element with that text. */
const HANDLERS = {
  Listener: 'on(() => { location.href = "/listener"; })',
  Property: 'element.onclick = () => window.location.assign("/property")',
  Helper: 'const open = (to) => { location = to; }; on((event) => { event.preventDefault(); open("/helper"); })',
  Row: 'const item = { url: "/row" }; on(() => { location.href = item.url; })',
  Removed: 'const go = () => { location = "/removed"; }; on(go); element.removeEventListener("click", go)',
  Menu: 'on(() => document.body.classList.toggle("open"))',
  Cart: 'on(() => fetch("/cart", { method: "POST" }).then(() => { location = "/basket"; }))',
  Confirm: 'on(() => { if (confirm("?")) location = "/sure"; })',
  Search: "on(() => { location = `/search?q=${element.id}`; })",
  Mail: 'on(() => { location = "mailto:desk@shop.example"; })',
  Reload: "on(() => { location.href = location.href; })",
};

let result;
const strangers = {};
const far = (name, path) => `http://${name}.localhost:${strangers[name].port}${path}`;

beforeAll(async () => {
  const add = (markup) => `document.body.insertAdjacentHTML("beforeend", ${JSON.stringify(markup)})`;
  for (const [name, routes] of Object.entries({
    api: { "/story": open(JSON.stringify({ text: STORY }), "application/json") },
    widget: { "/reviews.js": open(add(`<p>${STORY}</p>`)) },
    cdn: { "/jquery.min.js": open("function fill(markup) { document.body.innerHTML += markup; }") },
    tracker: {
      "/t.js": open('fetch(document.currentScript.src + "on")'),
      "/t.json": open(`{"note":"Sampled at ten in a hundred"}`),
    },
    monitor: { "/m.js": open("var later = (work) => setTimeout(() => work());") },
    badge: { "/b.js": open(add('<a href="https://badges.example/">Rated well by our customers</a>')) },
  }))
    strangers[name] = await serve({ "/robots.txt": BARS, ...routes });
  const big = {
    headers: { "content-encoding": "gzip", "cache-control": "max-age=600" },
    body: gzipSync(`/*${"x".repeat(3e6 - 4)}*/`),
  };
  const handlers = Object.entries(HANDLERS).map(
    ([
      text,
      code,
    ]) => `{ const element = document.body.appendChild(document.createElement("div")); element.append("${text}");
      const on = (handler) => element.addEventListener("click", handler); ${code} }`,
  );
  result = await captured(
    {
      "/data": script(
        `const put = (id, hrefs) => { document.getElementById(id).innerHTML = hrefs.map((href) => '<a href="' + href + '">Go</a>').join(""); };
        put("menu", ["/about", "/contact"]);
        fetch("/settings");
        fetch("/graphql?key=${SECRET}", { method: "POST" }).then((r) => r.json()).then(({ data }) => put("grid", data.map(({ id }) => "/item/" + id)));
        const xhr = new XMLHttpRequest(); xhr.open("GET", "/fragment"); xhr.onload = () => { more.innerHTML = xhr.response; }; xhr.send();`,
        '<nav id="menu"></nav><ul id="grid"></ul><p id="more"></p><a href="/item/7">In the source</a>',
      ),
      "/tags": html(scripts(...Object.keys(TAGS)), HEAD),
      "/moved": html(
        `${scripts("/product.js", "/crumbs.js")}\n<script>document.body.append(c); d.remove()</script>`,
        HEAD,
      ),
      "/big": html(scripts("/big.js")),
      "/big-again": html(scripts("/big.js")),
      "/handlers": html(`<script>${handlers.join("\n")}</script>`),
      "/from-api": script(
        `fetch("${far("api", "/story")}").then((r) => r.json()).then(({ text }) => document.body.append(text))`,
      ),
      "/from-widget": html(scripts(far("widget", "/reviews.js"))),
      "/from-widget-again": html(scripts(far("widget", "/reviews.js"))),
      "/through-library": html(
        `${scripts(far("cdn", "/jquery.min.js"))}<script>fill("<a href=/drawn>Drawn</a>")</script>`,
      ),
      "/innocent": script(
        `later(() => { link("/own"); document.body.append("${STORY}"); })`,
        scripts(far("tracker", "/t.js"), far("monitor", "/m.js"), far("badge", "/b.js")),
      ),
      "/island": html(
        `<astro-island component-url="/_astro/Recs.a1b2c3d4.js" opts='{"name":"Recs"}'></astro-island>${scripts("/_astro/Recs.a1b2c3d4.js")}`,
      ),
      "/svelte-widget": script('window.__svelte = {}; link("/plain")'),
    },
    {
      ...TAGS,
      "/settings": json({ routes: ["/about", "/contact"] }),
      "/graphql": json({ data: [{ id: 7 }, { id: 8 }, { id: 9 }] }),
      "/fragment": "<a href='/sale'>Sale</a>",
      "/product.js": jsonLd("Product"),
      "/crumbs.js": jsonLd("BreadcrumbList"),
      "/big.js": big,
      "/_astro/Recs.a1b2c3d4.js": 'document.querySelector("astro-island").innerHTML = "<a href=/rec>Rec</a>"',
    },
    { concurrency: 1, header: [`X-Key: ${SECRET}`] },
  );
});

test("a link names the request that carried it, but none that came after it, and no secret", () => {
  const found = result.metadata("/data").dataFrom.map(({ url, links }) => [pathOf(url), links.map(pathOf)]);
  expect(Object.fromEntries(found)).toEqual({
    "/graphql?key=[redacted]": ["/item/8", "/item/9"],
    "/fragment": ["/sale"],
  });
  expect(result.file("/data", "metadata.json").toString()).not.toContain(SECRET);
});

describe("a tag names the script that made the difference", () => {
  test("not one that rewrote it, came before or after, or is a library", () =>
    expect(result.metadata("/tags").changedBy).toEqual([
      { tag: "robots", file: result.site.url("/stock.js"), line: 2 },
      { tag: "canonical", file: result.site.url("/seo.js"), line: 1 },
      { tag: "title", file: result.site.url("/title.js"), line: 1 },
    ]));
  test("also by moving or removing it, but not where two scripts each had a part", () =>
    expect(result.metadata("/moved").changedBy).toEqual(
      ["canonical", "description"].map((tag) => ({ tag, file: result.site.url("/moved"), line: 2 })),
    ));
});

test("a script's size is its uncompressed one, also from the browser's cache", () => {
  expect(["/big", "/big-again"].map((path) => result.metadata(path).resources[0].bytes)).toEqual([3e6, 3e6]);
  expect(result.site.hits("/big.js")).toBe(1);
});

test("a handler counts if all it does is open a page, and none is run", () => {
  expect(result.metadata("/handlers").handlers).toEqual([
    { text: "Listener", to: "/listener" },
    { text: "Property", to: "/property" },
    { text: "Helper", to: "/helper" },
    { text: "Row" },
  ]);
  expect(result.site.hits("/cart")).toBe(0);
});

describe("another site's robots.txt", () => {
  test("is reported where the page needs the file", () => {
    const { findings } = audit(undefined, { cache: result.cache, only: ["blocked-resource"] });
    const needs = findings.map(({ url, severity, message }) => [
      pathOf(url),
      `${severity}: ${message.split("needs it for ")[1]}`,
    ]);
    const text = expect.stringMatching(/^warning: text such as "Our kettles/);
    expect(Object.fromEntries(needs)).toEqual({
      "/from-api": text,
      "/from-widget": text,
      "/from-widget-again": text,
      "/through-library": `warning: links such as the one to ${result.site.url("/drawn")}.`,
    });
  });
  test("is fetched once, without credentials, and not for a file that adds nothing", () => {
    expect(strangers.widget.to("/robots.txt").map(({ headers }) => headers["x-key"])).toEqual([undefined]);
    expect(strangers.tracker.requests.map(({ path }) => path)).toEqual(["/t.js", "/t.json"]);
    expect(strangers.monitor.hits("/robots.txt")).toBe(0);
  });
});

test("an island names its component, and Svelte elsewhere on a page claims no link", () => {
  expect(result.metadata("/island").components).toEqual([
    {
      framework: "astro",
      name: "Recs",
      file: result.site.url("/_astro/Recs.a1b2c3d4.js"),
      links: [result.site.url("/rec")],
    },
  ]);
  expect(result.metadata("/svelte-widget").components).toBeUndefined();
});
