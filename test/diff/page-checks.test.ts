import { parse, serialize } from "parse5";
import { describe, expect, test } from "vitest";
import { PAGE_CHECKS } from "../../src/diff/checks/all.ts";
import { audit } from "../../src/index.ts";
import { html, links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const head = (source, rendered, more = {}) => ({ source: html("", source), rendered: html("", rendered), ...more });
const body = (source, rendered, more = {}) => ({ source: html(source), rendered: html(rendered), ...more });
const robots = (content, name = "robots") => `<meta name="${name}" content="${content}">`;
const canonical = (href) => `<link rel="canonical" href="${href}">`;
const description = (text) => robots(text, "description");
const jsonLd = (value) => `<script type="application/ld+json">${JSON.stringify(value)}</script>`;
const words = (count, stem = "word") => `<p>${Array.from({ length: count }, (_, i) => stem + i).join(" ")}</p>`;
const header = (name, value) => ({ headers: [[name, value]] });
const spoiled = (attribute) => `<link rel="canonical" ${attribute}="x" href="/b">`;
const HREFLANG = '<link rel="alternate" hreflang="de" href="/de">';
const PADDING = `<!--${"x".repeat(2 ** 21)}-->`;
const PRODUCT = {
  "@context": "https://schema.org",
  "@type": "Product",
  name: "Tea",
  image: ["/a.png", "/b.png"],
  offers: { "@type": "Offer", price: 9.5 },
};

/** For each check, pages on which it fires, and near misses on which it does not. */
const CASES = {
  "soft-404": [
    [
      body("<h1>Page not found</h1>", "<h1>Page not found</h1>"),
      head("<title>Shop</title>", "<title>404 | Shop</title>"),
      body("<h1>Page not found</h1>", `<h1>Kettle</h1>${words(30)}`),
      ...[
        "<h1>404</h1><h2>This page could not be found.</h2>",
        "<h1>Oops!</h1><p>Sorry, we couldn’t find the page you were looking for.</p>",
        `<nav>${words(200)}</nav><h1>Error 404 – Not Found</h1>${links(...Array.from({ length: 150 }, (_, i) => `/p${i}`))}<footer>${words(200)}</footer>`,
        "<h1>Shop</h1><p>The product you are looking for does not exist.</p>",
        "Not found",
        `<h1>Page not found</h1><p>Try these.</p><h2>Popular products</h2>${words(300)}`,
        "<h2>Unexpected Application Error!</h2><h3>404 Not Found</h3>",
        `<h1>Page not found</h1>${words(15).repeat(12)}<div id="footer">${words(200)}</div>${jsonLd(PRODUCT)}`,
        ...[
          "Seite nicht gefunden",
          "Die angeforderte Seite wurde leider nicht gefunden.",
          "Erreur 404 : page introuvable",
          "¡Vaya! Página no encontrada",
          "Página não encontrada",
          "Pagina non trovata",
          "Pagina niet gevonden",
          "Sidan hittades inte",
          "Nie znaleziono strony",
          "Sayfa bulunamadı",
          "Страница не найдена",
          "お探しのページは見つかりませんでした。",
          "页面不存在",
          "페이지를 찾을 수 없습니다",
        ].map((heading) => `<h1>${heading}</h1>`),
      ].map((markup) => body("", markup)),
    ],
    [
      `<h1>404 Not Found</h1>${words(300)}`,
      `<h1>How to mend a "Page not found" error</h1><p>Page not found. So it says.</p>`,
      "<h1>Page not found errors explained</h1>",
      "<h1>Peugeot 404</h1>",
      `<h1>Page not found</h1><h2>What a 404 is</h2>${words(300)}<h2>How to mend a 404</h2>`,
      `<h1>404 Not Found</h1><p>A T-shirt.</p>${jsonLd({ ...PRODUCT, name: "404 Not Found" })}`,
      "<h1>Help</h1><p>Page not found? Write to us.</p>",
      "<h1>Status codes</h1><ul><li>301: Moved<li>404: Page not found</ul>",
      `<h1>Kettle</h1>${words(60)}<div id="reviews"><h1>404 Not Found</h1></div>`,
      `<h1>Blog</h1><h2><a href="/a">Page not found</a></h2>`,
      "<h1>Search</h1><p>No results found.</p><p>Not found</p>",
      "<h1>Films</h1><p>This content is not available in your country.</p>",
      '<h1>Shop</h1><div hidden><h1>Page not found</h1></div><p style="display: none">Page not found</p>',
    ]
      .map((markup) => body(markup, markup))
      .concat(body("<h1>Page not found</h1>", "<h1>Page not found</h1>", { status: 404 })),
  ],
  "content-removed": [
    [
      body(words(200), "<p>Something went wrong.</p>"),
      body(`<nav>${words(300, "menu")}</nav><h1>A</h1>${words(40)}`, `<nav>${words(300, "menu")}</nav>`),
      body(words(100, "side") + words(100), `${words(100, "side")}<p>Something went wrong.</p>`),
      body(words(50), `<h2>Unexpected Application Error!</h2><pre>${words(200, "frame")}</pre>`),
    ],
    [
      body(words(200), words(180, "wort")),
      body(`<h1>A</h1>${words(40)}${words(160, "tab")}`, `<h1>A</h1>${words(40)}`, {
        scriptErrors: [{ message: "fbq is not defined" }],
      }),
      body(`<div class="age-gate"><h1>Over 18?</h1>${words(60, "law")}</div>${words(40)}`, words(40)),
      body(`<noscript>${words(100)}</noscript>`, `<noscript>${words(100)}</noscript><p>App</p>`),
      body(`<p>Please enable JavaScript. ${words(30).slice(3)}`, "<p>Log in</p>"),
      body(`<div role="dialog">${words(100)}</div><p>Hello</p>`, "<p>Hello</p>"),
      body(`<div>${words(100)}</div>`, `<div role="dialog">${words(100)}</div>`),
    ],
  ],
  "too-large-for-google": [
    [
      body("", words(30), { resources: [{ url: `${SITE}/a.js`, type: "script", bytes: 3e6 }] }),
      body(`${PADDING}${links("/a")}`, links("/a")),
    ],
    [body("", words(30), { resources: [{ url: `${SITE}/a.js`, type: "script", bytes: 2 ** 21 }] })],
  ],
  "canonical-outside-head": [
    [
      head(`<img src="/pixel">${canonical("/a")}`, `<img src="/pixel">${canonical("/a")}`),
      { source: html(canonical("/a")), rendered: html("", canonical("/a")) },
      body("", canonical("/a")),
    ],
    [
      { source: html("", canonical("/a")), rendered: html(canonical("/b"), canonical("/a")) },
      body(canonical("/a"), canonical("/a"), header("Link", "</a>; rel=canonical")),
    ],
  ],
  "tags-outside-head": [
    [body(HREFLANG, HREFLANG), body(description("A"), description("A"))],
    [head(HREFLANG, HREFLANG), body(robots("noindex") + jsonLd(PRODUCT), robots("noindex") + jsonLd(PRODUCT))],
  ],
  "canonical-ignored": [
    ["hreflang", "lang", "media", "type"].map((name) => head(spoiled(name), spoiled(name))),
    [
      head(canonical("/a") + spoiled("media"), canonical("/a") + spoiled("media")),
      head(spoiled("data-rh"), spoiled("data-rh")),
    ],
  ],
  "nofollow-changed": [
    [
      body('<a href="/a">a</a>', '<a href="/a" rel="NoFollow">a</a>'),
      body('<a href="/a" rel="sponsored">a</a>', '<a href="/a">a</a>'),
      head("", robots("nofollow")),
    ],
    [
      body('<a href="/a">a</a>', '<a href="/a" rel="noopener">a</a>'),
      body('<a href="/a">a</a>', '<a href="/a">a</a><a href="/a" rel="nofollow">b</a>'),
    ],
  ],
  "link-text-changed": [
    [body('<a href="/a">Old</a>', '<a href="/a">New</a>')],
    [
      body('<a href="/a">R&amp;D\n lab</a>', '<a href="/a"><b>R&#38;D</b>&nbsp;lab</a>'),
      body('<a href="/a">Old</a>', '<a href="/a">Menu</a><a href="/a">Old</a>'),
    ],
  ],
  "first-visit-detour": [[body("", "", { via: [{ url: `${SITE}/`, status: 302, by: "http" }] })], [body("", "")]],
  "uncrawlable-link": [
    [
      "<span onclick=\"location.href='/a'\">a</span>",
      '<a onclick="show(3)">a</a>',
      "<a href=\"javascript:go('/a')\">a</a>",
      '<a href="#/a">a</a>',
      '<span routerlink="/a">a</span>',
      '<select name="to" onchange="location = this.value"><option value="/">English<option value="/de/">Deutsch</select>',
      `<select onchange="MM_jumpMenu('parent', this, 0)"><option value="https://other.example/">Deutsch</select>`,
      `<select onchange="location.href = '/' + this.value"><option value="de">Deutsch</select>`,
      '<select name="archive-dropdown"><option value="/2026/01/">January</select>',
    ].map((markup) => body(markup, markup)),
    [
      '<button onclick="toggle()">a</button>',
      '<select onchange="update(this)"><option value="m">M<option value="1/2">Half</select>',
      `<select onchange="location.href = '?sort=' + this.value"><option value="price">Price</select>`,
      '<select onchange="location = this.value"><option value="/de/">Deutsch</select><a href="/de/">Deutsch</a>',
      '<form><p><select name="folder"><option value="/inbox">Inbox</select></p></form>',
      '<select><option value="/films/small.mp4">Small</select>',
      `<button onclick="location.href='mailto:a@b.c'">a</button>`,
      `<button onclick="open('https://other.example/share')">a</button>`,
      '<a href="#!">a</a>',
      '<a href="/a" onclick="track()">a</a>',
      '<a href="#top">a</a><a name="top"></a>',
      '<p onclick="location=\'/a\'"><a href="/a">a</a></p>',
      '<a href="https://other.example/#/a">a</a>',
    ].map((markup) => body(markup, markup)),
  ],
  "noindex-added": [
    [
      head("", robots("NOINDEX, follow")),
      head(robots("index"), robots("none", "GoogleBot")),
      head("", robots("noindex"), header("X-Robots-Tag", "otherbot: noindex")),
    ],
    [
      head("", robots("max-image-preview: none")),
      head("", robots("noindex", "otherbot")),
      head("", robots("noindex"), header("x-robots-tag", "googlebot: none")),
    ],
  ],
  "noindex-removed": [
    [head(robots("noindex"), robots("index"))],
    [
      head(robots("noindex"), "", header("X-Robots-Tag", "noindex")),
      head(robots("noindex"), robots("noindex") + robots("index")),
      head(`<noscript>${robots("noindex")}</noscript>`, ""),
    ],
  ],
  "canonical-added": [
    [head("", canonical("/a"))],
    [
      { source: html(canonical("/a")), rendered: html("", canonical("/a")) },
      head("", spoiled("hreflang")),
      head("", canonical("/a"), header("Link", `</x.css>; rel=preload, <${SITE}/a>; rel="canonical"`)),
    ],
  ],
  "canonical-changed": [
    [
      head(canonical("/a"), canonical("/b")),
      head(canonical("/a"), canonical("/a") + canonical("/b")),
      head("", canonical("/b"), header("Link", "</a>; rel=canonical")),
    ],
    [
      head(canonical("/a"), canonical(`${SITE}/a`) + canonical("/a")),
      head(canonical("/é"), canonical("/%c3%a9")),
      head(canonical("/a"), canonical("/a") + spoiled("media")),
      { source: html("", canonical("/a")), rendered: html(canonical("/b"), canonical("/a")) },
    ],
  ],
  "canonical-removed": [
    [
      head(canonical("/a"), ""),
      head(canonical("/b"), spoiled("type")),
      head(canonical("/a"), `<iframe></iframe>${canonical("/a")}`),
      { source: html("", canonical("/a")), rendered: html(canonical("/a")) },
    ],
    [head(canonical("/a"), "", header("Link", "</a>; rel=canonical"))],
  ],
  "canonical-conflict": [
    [head(canonical("/a"), canonical("/a"), header("Link", "</b>; rel=canonical"))],
    [head(canonical("/a"), canonical("/a"), header("Link", "</a>; rel=canonical"))],
  ],
  "title-added": [[head("<title> </title>", "<title>A</title>")], [body("", "<svg><title>Icon</title></svg>")]],
  "title-changed": [
    [head("<title>A</title>", "<title>B</title>"), head("<title>A</title>", "<title>A</title><title>B</title>")],
    [
      head("<title>\n A &amp; B</title>", "<title>A &#38; B</title>"),
      head("<title>A</title>", "<title>A</title><title>A</title>"),
      head("<title>A</title><title>B</title>", "<title>A</title>"),
      { source: html("", "<title>A</title>"), rendered: html("<title>Widget</title>", "<title>A</title>") },
    ],
  ],
  "title-removed": [[head("<title>A</title>", "")], [body("<svg><title>Icon</title></svg>", "")]],
  "description-added": [[head("", description("A"))], [head("", description(""))]],
  "description-changed": [
    [head(description("A"), description("B")), head(description("A"), description("A") + description("B"))],
    [head(description("A  b"), '<meta content="A b" name="Description">')],
  ],
  "description-removed": [[head(description("A"), "")], [body(description("A"), `<p>${description("A")}</p>`)]],
  "h1-added": [
    [body("<noscript><h1>Turn it on</h1></noscript>", "<h1>A</h1>")],
    [body("<noscript><h1>A</h1></noscript>", "<h1>A</h1>")],
  ],
  "h1-changed": [
    [body("<h1>A</h1>", "<h1>B</h1>")],
    [
      body("<h1>A b</h1>", '<h1><i>A</i><i>b</i><a href="#a">¶</a></h1>'),
      body("<h1>A</h1>", '<h1>A</h1><div role="dialog"><h1>Sign up</h1></div>'),
      body("<h1>Loading</h1><div hidden><h1>A</h1></div>", "<h1>A</h1>"),
      body(
        '<!--$?--><template id="B:0"></template><h1>Loading</h1><!--/$--><div hidden id="S:0"><h1>A</h1></div>',
        "<h1>A</h1>",
      ),
    ],
  ],
  "h1-removed": [[body("<h1>A</h1>", "<h2>A</h2>")], [body("<noscript><h1>Turn it on</h1></noscript>", "")]],
  "hreflang-changed": [
    [head("", '<link rel="alternate" hreflang="de" href="/de">')],
    [
      head(
        '<link rel="alternate" hreflang="de-AT" href="/de">',
        `<link href="${SITE}/de" hreflang="de-at" rel="alternate">`,
      ),
    ],
  ],
  "structured-data-changed": [
    [head("", jsonLd(PRODUCT)), head(jsonLd(PRODUCT), jsonLd({ ...PRODUCT, name: "Coffee" }))],
    [
      head(
        jsonLd(PRODUCT),
        jsonLd({
          "@context": "http://schema.org/",
          "@graph": [
            {
              offers: [{ price: "9.50", "@type": "Offer" }],
              image: [`${SITE}/b.png`, "/a.png"],
              name: "T&#101;a",
              "@type": "Product",
            },
          ],
        }),
      ),
    ],
  ],
  "social-tags-changed": [
    [head(robots("A", "twitter:title"), robots("B", "twitter:title"))],
    [head('<meta property="og:image" content="/a.png">', `<meta content="${SITE}/a.png" property="og:image">`)],
  ],
  "images-need-js": [
    [body('<img data-src="/a.png" src="data:,">', '<img src="/a.png">')],
    [
      body('<img data-src="/a.png"><noscript><img src="/a.png"></noscript>', '<img src="/a.png">'),
      body("", '<img src="/pixel" width="1" height="1">'),
      body('<img srcset="/a.png 1x, /b.png 2x">', '<img src="/b.png">'),
    ],
  ],
  "content-needs-js": [
    [body("<p>Loading</p>", words(60)), body("", `<p>${"茶".repeat(40)}</p>`)],
    [
      body(words(300), words(300) + words(30, "cookie")),
      body(words(60), words(60) + words(60)),
      body(words(60), words(60).replaceAll(" ", "</p><p>")),
      body("", "<p>Today is Monday</p>"),
    ],
  ],
  "js-error": [
    [body("", "", { scriptErrors: [{ message: "TypeError: x", script: `${SITE}/a.js`, line: 3 }] })],
    [body("", "", { scriptErrors: [] })],
  ],
  "failed-resource": [
    [body("", "", { failedRequests: [{ url: `${SITE}/a.js`, type: "script", status: 404 }] })],
    [body("", "", { resources: [{ url: `${SITE}/a.js`, type: "script", status: 200 }] })],
  ],
  "blocked-resource": [
    [body("", "<p>A</p>", { resources: [{ url: `${SITE}/a.js`, type: "script", disallowed: true }] })],
    [body("", "<p>A</p>", { resources: [{ url: `${SITE}/a.js`, type: "script" }] })],
  ],
};

const findingsOn = (page, only = PAGE_CHECKS.map(({ id }) => id)) =>
  audit(undefined, { cache: storedSite({ "/": page }).cache, only }).findings;

describe.each(PAGE_CHECKS.map(({ id }) => id))("%s", (check) => {
  const [firing, nearMisses] = CASES[check];
  test.each(firing)("fires: %#", (page) => {
    const text = expect.stringMatching(/\w.*\.$/);
    expect(findingsOn(page, [check])).toEqual([
      expect.objectContaining({ url: `${SITE}/`, check, message: text, why: text, fix: text }),
    ]);
  });
  test.each(nearMisses)("near miss: %#", (page) => expect(findingsOn(page, [check])).toEqual([]));
});

test("a page that JavaScript leaves alone has no finding, even where a pixel ends its head early", () => {
  const tags = `<noscript><img src="/pixel"></noscript><title>A</title>${description("B")}${canonical("c")}${robots("noindex")}${jsonLd(PRODUCT)}`;
  const markup = html(
    `<noscript><h1>Off</h1>${links("/plain")}</noscript><h1>On</h1>${words(50)}<img src="a.png">${links("/a")}`,
    tags,
  );
  expect(findingsOn({ source: markup })).toEqual([]);
});

test("findings have both values, and say which types come and go", () => {
  const findings = findingsOn(
    head(`<title>A</title>${jsonLd({ "@type": "WebSite" })}`, `<title>B</title>${jsonLd(PRODUCT)}${robots("noindex")}`),
  );
  expect(findings).toMatchObject([
    { check: "noindex-added", severity: "error" },
    { check: "title-changed", source: "A", rendered: "B" },
    { message: "In JSON-LD, JavaScript adds Offer and Product, and removes WebSite." },
  ]);
});

test.each([
  html("", `<noscript><img src="/pixel">${robots("noindex")}<div><a href="/help">Help</a></div></noscript>`),
  html(
    '<h1><a href="/a" rel="nofollow">Shop<noscript> (basic)</noscript></a></h1><noscript><a href="/a">Plain</a></noscript>',
  ),
  html('<a href="/3">x<table><a href="/4">y</a></table>z</a><h1><b>a<h2>b</b>c</h2></h1>'),
])("odd markup is no work of JavaScript: %#", (source) => {
  expect(findingsOn({ source, rendered: serialize(parse(source)) })).toEqual([]);
});

test("a tag left open in <noscript> hides nothing after it", () => {
  const start = "<body><noscript><p>Turn it on</noscript>";
  expect(findingsOn({ source: start + robots("noindex"), rendered: start })).toMatchObject([
    { check: "noindex-removed" },
  ]);
});

test("many texts for one target are no change", () => {
  const many = Array.from({ length: 50 }, (_, i) => `<a href="/a#m${i}">Member ${i}</a>`).join("");
  expect(findingsOn(body(many, `<a href="/a">Menu</a>${many}`))).toEqual([]);
});

test("a finding on a tag names the script that changed it", () => {
  const changedBy = [
    { tag: "robots", file: `${SITE}/stock.js?v=3`, line: 7 },
    { tag: "canonical", name: "Seo", file: "components/Head.jsx", line: 4 },
    { tag: "title", file: `${SITE}/`, line: 9 },
    { tag: "structuredData", file: "https://reviews.example/widget.min.js", line: 1 },
  ];
  const after = `<title>B</title>${robots("noindex")}${canonical("/b")}${jsonLd(PRODUCT)}${description("A")}`;
  const findings = findingsOn(head(`<title>A</title>${canonical("/a")}`, after, { changedBy }));
  expect(findings.map(({ check, message }) => [check, message.split(" It is done by ")[1]])).toEqual([
    ["noindex-added", "`/stock.js:7`."],
    ["canonical-changed", "`Seo (components/Head.jsx:4)`."],
    ["title-changed", "a script within the page."],
    ["description-added", undefined],
    ["structured-data-changed", "`https://reviews.example/widget.min.js`."],
  ]);
});

test("what ends the head is named, on either side", () => {
  const messageOf = (page) => findingsOn(page).map(({ message }) => message);
  const sent = html("", `<div></div>${canonical("/a")}${HREFLANG}`);
  expect(messageOf({ source: sent, rendered: serialize(parse(sent)) })).toEqual([
    "The source has <div> in the <head>, which ends it before the canonical and hreflang.",
  ]);
  expect(messageOf(head(canonical("/a"), `<iframe></iframe>${canonical("/a")}`))).toEqual([
    `JavaScript puts <iframe> in the <head>, which ends it before the canonical ${SITE}/a.`,
  ]);
});

test("too-large-for-google says what lies past the limit, and is a note if nothing does", () => {
  const on = (source) => findingsOn({ source }, ["too-large-for-google"]);
  expect(on(html(`${links("/a")}${PADDING}<h1>Tea</h1>${links("/a", "/b")}${jsonLd(PRODUCT)}`))).toMatchObject([
    {
      severity: "warning",
      message: expect.stringMatching(/2 MB: the main heading, structured data, 1 link and \d words/),
    },
  ]);
  expect(on(html(links("/a") + PADDING))).toMatchObject([{ severity: "info" }]);
});

test("what follows from removed content is a note, unless that check is left out", () => {
  const page = body(`<h1>Stores</h1>${words(50)}`, "<p>Something went wrong.</p>");
  expect(findingsOn(page)).toMatchObject([
    {
      check: "content-removed",
      severity: "error",
      message: expect.stringContaining('51 of the 51 words of content, and leaves "Some'),
    },
    { check: "h1-removed", severity: "info", partOf: "content-removed" },
  ]);
  expect(findingsOn(page, ["h1-removed"])).toMatchObject([{ severity: "warning" }]);
});

test("React recovers from a hydration error, so that is a note", () => {
  const scriptErrors = [418, 130].map((number) => ({ message: `Error: Minified React error #${number}; visit` }));
  expect(
    findingsOn(body("", "", { scriptErrors })).map(({ severity, rendered }) => [severity, rendered.match(/\d+/)[0]]),
  ).toEqual([
    ["warning", "130"],
    ["info", "418"],
  ]);
});

test.each([
  ["text", body("", `<p>${"acgt".repeat(1e6)}`)],
  ["text beyond ASCII", body("", `<p>${"acgt".repeat(3e6)}é`)],
  ["a heading", body("", `<h1>a${"-".repeat(2e6)}z</h1>`)],
  ["a robots tag", head("", robots("a".repeat(2e6)))],
])("one word of millions of letters in %s neither stalls a page's checks nor ends them", (_, page) => {
  const rendered = page.rendered.replace("<head>", `<head>${robots("noindex")}`);
  expect(findingsOn({ ...page, rendered }, ["noindex-added", "soft-404"])).toMatchObject([{ check: "noindex-added" }]);
});
