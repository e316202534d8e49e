import { expect, test } from "vitest";
import { dataOrigins } from "../../../../src/crawler/renderers/causes/data-origins.ts";

const SITE = "https://shop.example";

/** The answer that each link of one block is put down to. A link is its path, and perhaps its text. */
function origins(links, answers) {
  const block = links.map((link) => ({ url: SITE + link.split(" ")[0], text: link.split(" ")[1] ?? "", at: 100 }));
  const given = Object.entries(answers).map(([path, body], at) => ({
    url: SITE + path,
    body: typeof body === "string" ? body : JSON.stringify(body),
    at,
  }));
  const found = dataOrigins([block], given, `${SITE}/shop`, new Map());
  return block.map(({ url }) => found.find(({ links }) => links.includes(url))?.url.slice(SITE.length));
}

test.each([
  ["escaped slashes", ["/p/kettle", "/p/pot"], '["\\/p\\/kettle","\\u002Fp\\u002Fpot"]'],
  ["whole addresses", ["/p/kettle?a=1&b=2"], `{"url":"${SITE}/p/kettle?a=1\\u0026b=2"}`],
  ["markup within JSON", ["/sale"], { html: '<a class="x" href="/sale">Sale</a>' }],
  ["slugs", ["/p/kettle", "/p/pot.html"], [{ slug: "kettle" }, { slug: "pot" }]],
  ["one telling slug", ["/p/red-kettle"], { slug: "red-kettle" }],
  ["slugs that are not ASCII", ["/p/th%C3%A9", "/p/caf%C3%A9"], ["thé", "café"]],
  ["ids in a query", ["/item?id=1041", "/item?id=1042"], [{ id: 1041 }, { id: 1042 }]],
  ["ids after a name", ["/p/kettle-1041", "/p/pot-1042"], [{ productId: 1041 }, { productId: 1042 }]],
  ["a language in front", ["/de/p/kettle", "/de/p/pot"], ["/p/kettle", "/p/pot"]],
  ["a menu of short paths", ["/about", "/contact"], [{ url: "/about" }, { url: "/contact" }]],
  ["Markdown and hash routes", ["/#/guide", "/#/faq"], "- [Guide](guide.md)\n- [FAQ](/faq)"],
  ["XML", ["/p/kettle", "/p/pot"], `<item><link>${SITE}/p/kettle</link></item><item><link>${SITE}/p/pot</link></item>`],
])("an answer carries %s", (_, links, body) =>
  expect(origins(links, { "/api": body })).toEqual(links.map(() => "/api")),
);

test.each([
  ["translations", ["/about About", "/contact Contact"], "/api/texts", { about: "About", contact: "Contact" }],
  ["a setting with one of a menu's paths", ["/about", "/shoes", "/hats"], "/api/config", { aboutPage: "/about" }],
  ["a setting with a lone short path", ["/about About"], "/api/config", { aboutPage: "/about" }],
  ["a common word", ["/about", "/help"], "/api/config", { modules: ["about", "help"] }],
  ["small numbers", ["/page/1 1", "/page/2 2"], "/api/user", [{ id: 1 }, { id: 2 }]],
  ["the part that all share", ["/a/reviews", "/b/reviews"], "/api/tabs", ["reviews"]],
  [
    "another page's payload",
    ["/p/kettle", "/p/pot"],
    "/other?_rsc=1",
    '1:["$","a",null,{"href":"/p/kettle"}],"/p/pot"',
  ],
  ["another page's data", ["/p/kettle", "/p/pot"], "/_next/data/x/other.json", ["/p/kettle", "/p/pot"]],
  ["a list of all routes", ["/p/kettle", "/p/pot"], "/_nuxt/builds/meta/1.json", ["/p/kettle", "/p/pot"]],
])("%s carried no link", (_, links, path, body) =>
  expect(origins(links, { [path]: body })).toEqual(links.map(() => undefined)),
);

test("a list is preferred to what was asked about its items, and each of its pages has its own links", () => {
  const answers = {
    "/api/cart": [{ slug: "red-kettle" }],
    "/api/list?page=1": [{ slug: "red-kettle" }, { slug: "blue-teapot" }],
    "/api/list?page=2": [{ slug: "green-teacup" }],
    "/api/prices": ["red-kettle", "blue-teapot", "green-teacup"],
  };
  expect(origins(["/p/red-kettle", "/p/blue-teapot", "/p/green-teacup"], answers)).toEqual([
    "/api/list?page=1",
    "/api/list?page=1",
    "/api/list?page=2",
  ]);
});

test("the page's own payload counts", () =>
  expect(origins(["/p/red-kettle"], { "/shop/_payload.json": ["red-kettle"] })).toEqual(["/shop/_payload.json"]));
