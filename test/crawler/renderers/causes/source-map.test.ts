import { expect, test } from "vitest";
import { namedCauses } from "../../../../src/crawler/renderers/causes/naming.ts";
import { parseSourceMap } from "../../../../src/crawler/renderers/causes/source-map.ts";

const mapOf = (sources, mappings = "AAAA") => ({ version: 3, names: [], sources, mappings });
const parsed = (map) => parseSourceMap(JSON.stringify(map));

test.each([
  ["turbopack:///[project]/components/List.js", "components/List.js"],
  ["webpack://_N_E/./components/List.js", "components/List.js"],
  ["webpack:///./src/List.vue?vue&type=script", "src/List.vue"],
  ["webpack://shop/../../packages/ui/List.tsx", "packages/ui/List.tsx"],
  ["../../../src/routes/[slug]/+page.svelte", "src/routes/[slug]/+page.svelte"],
  ["../../node_modules/vue-router/dist/vue-router.mjs", undefined],
  ["webpack://_N_E/../../src/client/link.tsx", undefined],
  ["../../generated/root.svelte", undefined],
])("the file of %s is %s", (source, file) => expect(parsed(mapOf([source])).originals[0].file).toBe(file));

test("a function is not put down to the file that ends just before it, and far from any mapping there is no answer", () => {
  // Column 0 is line 1 of the first file, and column 20 is line 3 of the second.
  const { originOf } = parsed(mapOf(["a.js", "b.js"], "AAAA,oBCEA"));
  expect(originOf({ line: 1, column: 15, length: 50 })).toMatchObject({ file: "b.js", line: 3 });
  expect(originOf({ line: 1, column: 15 })).toBeUndefined();
  expect(originOf({ line: 1, column: 500, length: 50 })).toBeUndefined();
});

test("a map in sections is read, unless it claims more lines than any script has", () => {
  const at = (line) => ({ version: 3, sections: [{ offset: { line, column: 0 }, map: mapOf(["a.js"]) }] });
  expect(parsed(at(2)).originOf({ line: 3, column: 0 })).toMatchObject({ file: "a.js", line: 1 });
  expect(() => parsed(at(1e9))).toThrow(/too many lines/);
});

test.each([
  ["../node_modules/@angular/platform-browser/meta.mjs", [{ tag: "title", file: "src/main.js", line: 1 }]],
  ["../node_modules/unhead/dist/client.mjs", []],
])("a tag that is set through %s names %j", async (library, changedBy) => {
  const maps = { library: parsed(mapOf([library])), own: parsed(mapOf(["../src/main.js"])) };
  const calls = Object.keys(maps).map((script) => ({ script, line: 1, column: 0 }));
  const traces = { links: [], tags: [{ tag: "title", changes: [{ calls }] }], maps: {} };
  expect((await namedCauses(traces, async (script) => maps[script])).changedBy).toEqual(changedBy);
});
