import { beforeAll, describe, expect, test } from "vitest";
import { audit, diffPage } from "../../../../src/index.ts";
import { builtApps } from "../../../support/apps.ts";
import { crawled, pathOf } from "../../../support/crawled.ts";
import { startRedis, startWorker } from "../../../support/redis.ts";
import { html, redirect, serve, typed } from "../../../support/site.ts";

const bundle = (name) => `/assets/app-${name}-0a1b2c3d.js`;
/** It adds a link within React's, changes React's title, and stops for a debugger all the time. */
const OTHER_SCRIPT = `<script>setInterval(() => { debugger; }, 1000);
  function track() {}
  function afterwards() { foreign.appendChild(document.createElement("a")).href = "/foreign"; document.title = "Set"; }</script>`;
const shell = (src) => html(`<div id="app"></div>${OTHER_SCRIPT}<script type="module" src="${src}"></script>`);
const ITEMS = typed("application/json", '[{"slug":"red-kettle"},{"slug":"blue-teapot"}]');
const PAGES = { "/react": "react", "/react-again": "react", "/vue": "vue", "/svelte": "svelte" };

let assets;
const sites = {};
let result;

const serveApps = (more = {}) =>
  serve({
    ...assets,
    ...Object.fromEntries(Object.entries(PAGES).map(([path, name]) => [path, shell(bundle(name))])),
    "/api/items": ITEMS,
    ...more,
  });
const withMaps = (answer) =>
  serveApps(
    Object.fromEntries(
      Object.keys(assets)
        .filter((path) => path.endsWith(".map"))
        .map((path) => [path, answer]),
    ),
  );
const componentOf = (url, link, from = result) => {
  const { links, ...component } =
    from.metadata(url).components?.find(({ links }) => links.map(pathOf).includes(link)) ?? {};
  return links && component;
};

beforeAll(async () => {
  assets = await builtApps();
  sites.maps = await serveApps();
  sites.elsewhere = await serve({ "*": assets[`${bundle("react")}.map`] });
  sites.missing = await withMaps({ status: 404 });
  sites.broken = await withMaps('{"version":3,"sources":["a.js"],"mappings":"!!');
  sites.busy = await withMaps({ status: 503 });
  sites.moved = await withMaps(redirect(sites.elsewhere.url("/moved.map")));
  sites.huge = await withMaps(() => `${assets[`${bundle("react")}.map`].body}${" ".repeat(21 * 2 ** 20)}`);
  sites.barred = await serveApps({ "/robots.txt": "User-agent: *\nDisallow: /*.map" });
  const code = `${assets[bundle("react")].body}`.replace(
    /sourceMappingURL=.*/,
    `sourceMappingURL=${sites.elsewhere.url("/named.map")}`,
  );
  sites.offOrigin = await serveApps({ [bundle("react")]: code });
  sites.widget = await serve({ "/": shell(sites.maps.url(bundle("vue"))), "/api/items": ITEMS });
  for (const route of Object.values(assets)) route.headers["access-control-allow-origin"] = "*";
  const urls = [
    ...Object.keys(PAGES).map(sites.maps.url),
    ...["/react", "/vue", "/svelte"].map(sites.missing.url),
    ...["broken", "busy", "moved", "huge", "barred", "offOrigin"].map((name) => sites[name].url("/react")),
    sites.widget.url(),
  ];
  result = await crawled(urls, { depth: 0 });
});

describe("with source maps", () => {
  test.each([
    [
      "through a router's link",
      "/react",
      "/p/red-kettle",
      { framework: "react", name: "Grid", file: "src/parts/Grid.jsx", line: 4 },
    ],
    [
      "through wrappers that pass it on",
      "/react",
      "/terms",
      { framework: "react", name: "Footer", file: "src/react.jsx", line: 10 },
    ],
    [
      "through a kit's menu",
      "/react",
      "/help",
      { framework: "react", name: "Footer", file: "src/react.jsx", line: 10 },
    ],
    [
      "through a kit that copies it",
      "/react",
      "/copied",
      { framework: "react", name: "Footer", file: "src/react.jsx", line: 10 },
    ],
    ["in markup", "/react", "/in-markup", { framework: "react", name: "Article", file: "src/react.jsx", line: 32 }],
    [
      "on a later page",
      "/react-again",
      "/p/red-kettle",
      { framework: "react", name: "Grid", file: "src/parts/Grid.jsx", line: 4 },
    ],
    [
      "in Vue's slot",
      "/vue",
      "/p/red-kettle",
      { framework: "vue", name: "ProductList", file: "src/vue.js", line: expect.toBeOneOf([11, 12]) },
    ],
    [
      "in Svelte",
      "/svelte",
      "/p/red-kettle",
      { framework: "svelte", name: "Deals", file: "src/parts/Deals.svelte", line: 7 },
    ],
  ])("a link %s names the site's component", (_, page, link, component) =>
    expect(componentOf(sites.maps.url(page), link)).toEqual(component),
  );

  test("the diff has the component and the data", () =>
    expect(
      diffPage(result.page(sites.maps.url("/react"))).jsOnly.find(({ url }) => url.endsWith("kettle")),
    ).toMatchObject({
      component: { name: "Grid" },
      dataFrom: sites.maps.url("/api/items"),
    }));

  test("a tag that React writes names the component that has it, unless another script has changed it since", () =>
    expect(result.metadata(sites.maps.url("/react")).changedBy).toEqual([
      { tag: "robots", name: "Page", file: "src/react.jsx", line: 36 },
      { tag: "title", file: sites.maps.url("/react"), line: 3 },
    ]));

  test("each map is fetched once", () => expect(sites.maps.hits(`${bundle("react")}.map`)).toBe(1));
});

test("a link that another script puts within React's is not React's, and a stranger's widget is not the site's", () => {
  expect(result.jsOnly(sites.maps.url("/react"))).toContain("/foreign");
  expect(componentOf(sites.maps.url("/react"), "/foreign")).toBeUndefined();
  expect(result.jsOnly(sites.widget.url())).toContain("/p/red-kettle");
  expect(result.metadata(sites.widget.url()).components).toBeUndefined();
});

describe("without a map that can be used", () => {
  test.each(["missing", "broken", "busy", "moved", "huge", "barred", "offOrigin"])(
    "%s: the script is named, and no minified name or line",
    (name) => {
      const site = sites[name];
      expect(componentOf(site.url("/react"), "/p/red-kettle")).toEqual({
        framework: "react",
        file: site.url(bundle("react")),
      });
      expect(site.hits(`${bundle("react")}.map`)).toBe(name === "barred" || name === "offOrigin" ? 0 : 1);
    },
  );
  test("no map is asked of another origin, and none is warned of", () => {
    expect(sites.elsewhere.requests).toEqual([]);
    expect(result.warnings).toEqual([]);
  });
  test("Vue keeps its names, and Svelte tells only that it drew the link", () => {
    expect(componentOf(sites.missing.url("/vue"), "/p/red-kettle")).toMatchObject({
      framework: "vue",
      name: "ProductList",
    });
    expect(componentOf(sites.missing.url("/svelte"), "/p/red-kettle")).toEqual({ framework: "svelte" });
  });
  test("the bundle that holds React is not blamed for a tag", () =>
    expect(result.metadata(sites.missing.url("/react")).changedBy.map(({ tag }) => tag)).toEqual(["title"]));
});

test.each(["/react", "/vue", "/svelte"])(
  "of the handlers on %s, only the one that hides a page is reported",
  (path) => {
    const { findings } = audit(sites.maps.url(path), { cache: result.cache, only: ["uncrawlable-link"] });
    expect(findings.map(({ message }) => message)).toEqual([
      '1 element opens a page only when clicked, with no link for a crawler to follow: "Offers" (to /offers).',
    ]);
  },
);

test.skipIf(process.platform === "win32")("Playwright's driver and a queue's worker find the same causes", async () => {
  const { url: queue } = await startRedis();
  await startWorker(queue, []);
  const url = sites.maps.url("/react");
  const causes = ({ metadata }) =>
    ["components", "dataFrom", "changedBy", "handlers"].map((field) => metadata(url)[field]);
  for (const options of [{ profile: "any" }, { queue }])
    expect(causes(await crawled(url, { depth: 0, ...options }))).toEqual(causes(result));
});
