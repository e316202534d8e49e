import { beforeAll, expect, test } from "vitest";
import { captured } from "../../support/crawled.ts";
import { script, typed } from "../../support/site.ts";

const LINKS = '<a href="/ahead/1"></a><a href="/ahead/2/"></a><a href="/real"></a>';
const each = (ask) => `for (const path of ["/ahead/1", "/ahead/2"]) { ${ask} }`;
const hint = (href, more = "") =>
  `document.head.append(Object.assign(document.createElement("link"), { rel: "prefetch", href: ${href}, ${more} }))`;

/** How each router asks ahead. None minds a failure. */
const PREFETCHES = {
  "next-app": each(
    'fetch(path + "?_rsc=1", { headers: { RSC: "1", "Next-Router-Prefetch": "1" } }).then((r) => r.json())',
  ),
  "next-app-full": each('fetch(new URL(path + "?_rsc=1", location), { headers: { rsc: "1" }, priority: "low" })'),
  "next-pages": each('fetch(`/_next/data/b${path}.json`, { headers: { purpose: "prefetch" } }).catch(console.error)'),
  nuxt: each('fetch(path + "/_payload.json?b")'),
  "nuxt-one-link":
    'new IntersectionObserver(([{ target }], o) => { o.unobserve(target); fetch("/ahead/1/_payload.json"); }).observe(document.links[0])',
  sveltekit: each('fetch(path + "/__data.json?x-sveltekit-invalidated=01")'),
  astro: each('fetch(path, { priority: "low" })'),
  gatsby: each(hint("`/page-data${path}/page-data.json`", 'as: "fetch", onload() { fetch(this.href); }')),
  turbo: each('fetch(new Request(path, { headers: new Headers({ "X-Sec-Purpose": "prefetch" }) }))'),
  "instant-page": each(hint("path", 'as: "document"')),
};

const thenLink = (asking) => `${asking}.then((r) => r.text()).then(link)`;
/** Each looks like a prefetch, and must get its answer. */
const OWN = {
  "next-navigation": thenLink('fetch("/real?_rsc=1", { headers: { RSC: "1" } })'),
  "after-its-prefetch": `fetch("/real?_rsc=0", { headers: { "Next-Router-Prefetch": "1" } }).then(() => ${thenLink('fetch("/real")')})`,
  "own-payload": `${PREFETCHES.nuxt}; ${thenLink('fetch("/own-payload/_payload.json")')}`,
  "nuxt-navigation": `${PREFETCHES.nuxt}; setTimeout(() => ${thenLink('fetch("/real/_payload.json")')}, 100)`,
  "sveltekit-navigation": thenLink('fetch("/real/__data.json")'),
  "low-priority-data": thenLink('fetch("/real?format=json", { priority: "low" })'),
  "other-purpose": thenLink('fetch("/real", { headers: { purpose: "listing" } })'),
  "hinted-script": hint(
    '"/chunk.js"',
    'as: "script", onload() { document.head.append(Object.assign(document.createElement("script"), { src: this.href })); }',
  ),
};

let result;
beforeAll(async () => {
  const pages = Object.entries({ ...PREFETCHES, ...OWN }).map(([name, code]) => [`/${name}`, script(code, LINKS)]);
  const others = { "/chunk.js": 'link("/found")', "*": typed("text/plain", "/found") };
  result = await captured(Object.fromEntries(pages), others);
});

test("no page is fetched ahead", () => {
  expect(result.site.requests.filter(({ path }) => path.includes("/ahead"))).toEqual([]);
});

test.each(Object.keys(PREFETCHES))("those of %s are counted, and are no fault", (name) => {
  expect(result.metadata(`/${name}`)).toMatchObject({
    stopped: [{ reason: "prefetch", count: name === "nuxt-one-link" ? 1 : 2 }],
    failedRequests: [],
    scriptErrors: [],
  });
});

test.each(Object.keys(OWN))("%s is let through", (name) => expect(result.jsOnly(`/${name}`)).toEqual(["/found"]));
