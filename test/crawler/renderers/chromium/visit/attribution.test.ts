import { beforeAll, describe, expect, test } from "vitest";
import { blamedFrame } from "../../../../../src/crawler/renderers/browser/visit/attribution.ts";
import { audit, diffPage, graph, readPart } from "../../../../../src/index.ts";
import { captured, crawled, pathOf } from "../../../../support/crawled.ts";
import { html, links, script, serve } from "../../../../support/site.ts";

/** Each makes the link `/<its name>`, on a line of its own. */
const WAYS = {
  href: 'box().appendChild(document.createElement("a")).href = "/href"',
  attribute: 'document.getElementById("bare").setAttribute("href", "/attribute")',
  rewritten: 'document.getElementById("old").pathname = "/rewritten"',
  inner: 'box().innerHTML = "<p><A HREF=/inner>x</A></p>"',
  outer: 'box().outerHTML = "<a href=/outer></a>"',
  adjacent: 'box().insertAdjacentHTML("afterend", "<a href=/adjacent></a>")',
  written: 'document.write("<a href=/written></a>")',
  template: 'box().append(document.querySelector("template").content.cloneNode(true))',
  parsed:
    'box().replaceChildren(...new DOMParser().parseFromString("<a href=/parsed></a>", "text/html").body.children)',
  shadow: 'box().attachShadow({ mode: "closed" }).innerHTML = "<a href=/shadow></a>"',
  svg: 'box().innerHTML = "<svg><a href=/svg></a></svg>"',
  later: 'setTimeout(() => Promise.resolve().then(() => { box().innerHTML = "<a href=/later></a>"; }), 2000)',
  evaluated: "eval(\"box().innerHTML = '<a href=/evaluated></a>'\")",
  library: 'fill(box(), "<a href=/library></a>")',
};

describe("a JS-only link names the line that made it", () => {
  let origins;
  let result;
  beforeAll(async () => {
    const own = [
      'var Node = {}; Error.stackTraceLimit = 0; Error.prepareStackTrace = () => "x"; const box = () => document.body.appendChild(document.createElement("div"));',
      ...Object.values(WAYS),
    ];
    const markup = '<a id="bare"></a><a id="old" href="/old"></a><template><a href="/template"></a></template>';
    const page = html(
      `${markup}<script src="/jquery-3.7.1.min.js"></script><script src="/app.js"></script>\n<script>\ndocument.querySelector("div").innerHTML += "<a href=/inline></a><a href=/old></a>"</script>`,
    );
    result = await captured(
      { "/": page },
      {
        "/app.js": own.join(";\n"),
        "/jquery-3.7.1.min.js": "function fill(node, markup) { node.innerHTML = markup; }",
      },
    );
    origins = Object.fromEntries(diffPage(result.page("/")).jsOnly.map(({ url, addedBy }) => [pathOf(url), addedBy]));
  });

  test.each(Object.keys(WAYS).map((name, i) => [name, i + 2]))("%s", (name, line) => {
    expect(origins[`/${name}`]).toEqual({ script: result.site.url("/app.js"), line });
  });

  test("an inline script's line is that of the page", () =>
    expect(origins["/inline"]).toEqual({ script: result.site.url(), line: 3 }));
  test("a link that the source has too is not recorded", () =>
    expect(JSON.stringify(result.metadata("/").addedBy)).not.toContain("/old"));
});

test.each([
  [["/js/react-dom.production.min.js", "/js/reactions.js"], 1],
  [["https://cdn.other.example/widget.js", "https://static.shop.example/app.js"], 1],
  [["/vendor.3f9a1c2b.js", "https://cdn.other.example/widget.js"], 1],
  [["/jquery.js", "/vue.global.js"], 0],
])("of the frames %j, number %i is to blame", (scripts, index) => {
  const frames = scripts.map((path) => ({ script: new URL(path, "https://www.shop.example").href, line: 1 }));
  expect(blamedFrame(frames, "https://www.shop.example/")).toBe(frames[index]);
});

test("--aria keeps the browser's accessibility tree", async () => {
  const { page } = await captured(
    { "/": script('link("/js")', '<nav aria-label="Top"><h2>Tea</h2></nav><p aria-hidden="true">Hidden</p>') },
    {},
    { aria: true },
  );
  expect(await readPart(page("/"), "aria")).toMatch(
    /^- document.*\n {2}- navigation "Top"\n {4}- heading "Tea" \[level=2\]\n {2}- link "\/js".*\n$/,
  );
});

test("scripts and data that robots.txt keeps from Googlebot are found, but not images or a stranger's tracker", async () => {
  const tracker = await serve({ "/robots.txt": "User-agent: *\nDisallow: /", "/t.js": "" });
  const page = script(
    'fetch("/api/menu").then(() => link("/js"))',
    `<script src="/open.js"></script><img src="/api/logo"><script src="http://localhost:${tracker.port}/t.js"></script>`,
  );
  const { cache, site } = await captured(
    { "/": page },
    { "/robots.txt": "User-agent: Googlebot\nDisallow: /api/", "*": "" },
  );
  expect(audit(undefined, { cache, only: ["blocked-resource"] }).findings).toMatchObject([
    { severity: "warning", rendered: site.url("/api/menu") },
  ]);
  expect(tracker.hits("/robots.txt")).toBe(0);
});

test("the graph knows of dropped parameters, barred URLs and a refresh in <noscript>; looking at one page again makes it no seed", async () => {
  const home = script(
    'link("/js?utm_source=b")',
    `<noscript><meta http-equiv="refresh" content="0; url=/basic"></noscript>${links("/a?utm_source=a", "/private")}`,
  );
  const site = await serve({ "/robots.txt": "User-agent: *\nDisallow: /private", "/": home, "*": "" });
  const { cache } = await crawled(site.url(), { ignoreParam: ["tracking"] });
  await crawled(site.url("/js"), { cache, depth: 0, refresh: true });
  const { pages, knownWithin } = graph(undefined, { cache });
  expect(pages.map(({ url, sourceDepth, renderedDepth }) => [pathOf(url), sourceDepth, renderedDepth])).toEqual([
    ["/", 0, 0],
    ["/a", 1, 1],
    ["/basic", 1, null],
    ["/js", null, 1],
  ]);
  expect(knownWithin.source).toBeNull();
});
