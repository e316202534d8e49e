import { expect, test } from "vitest";
import { provenBytes } from "../../../../src/crawler/renderers/firefox/visit/assets.ts";
import { positionOf } from "../../../../src/crawler/renderers/firefox/visit/code-reader.ts";

test.each([
  ["UTF-8", "é;", 3, [0xc3, 0xa9, 0x3b]],
  ["UTF-8 after a byte-order mark", "a", 4, [0xef, 0xbb, 0xbf, 0x61]],
  ["Latin-1", "é;", 2, [0xe9, 0x3b]],
  ["a last byte that was dropped", "a", 2, undefined],
  ["text that cannot have come byte for byte", "Ã©", 2, undefined],
  ["an unknown size", "a", undefined, undefined],
])("the bytes of a file: %s", (_, text, size, bytes) =>
  expect(provenBytes(text, size)).toEqual(bytes && Buffer.from(bytes)),
);

test("a function is placed at its parameters, and only where its text stands once", () => {
  const scripts = [
    { script: "a.js", code: "x=>1;\r\nlet a;function Grid(e){}" },
    { script: "b.js", code: "x=>1;y=>2;y=>2;z=>f(3)" },
  ];
  expect(["function Grid(e){}", "z=>f(3)", "x=>1", "y=>2", "w=>4"].map((text) => positionOf(text, scripts))).toEqual([
    { script: "a.js", line: 2, column: 19 },
    { script: "b.js", line: 1, column: 15 },
    ...[undefined, undefined, undefined],
  ]);
});
