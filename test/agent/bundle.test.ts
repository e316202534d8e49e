import { join } from "node:path";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { expect, test } from "vitest";
import { bundle } from "../../src/index.ts";
import { storedShop } from "../support/shop.ts";
import { SITE } from "../support/stored.ts";

const { cache, folder } = storedShop({ long: true });

test("a page's bundle has a manifest, the diff first, the chosen parts between markers, and the question last", async () => {
  const { text, included, leftOut } = await bundle(`${SITE}/tea`, {
    cache,
    parts: ["source", "text"],
    question: "Why?",
  });
  expect([included.map(({ name }) => name), leftOut]).toEqual([["diff", "findings", "source", "text"], []]);
  expect(text).toContain(`- source, from ${join(folder("/tea"), "source.html")}: 61 bytes, `);
  expect(text).toMatch(
    /===== BEGIN (\w+) text of \S+ =====\nSencha\nGreen and grassy\.\n===== END \1 =====\n\n# Question\nWhy\?\n$/,
  );
});

test.each([600, 2000, 8000])("it fits %i tokens, and says what is cut or left out", async (context) => {
  for (const target of [undefined, `${SITE}/long`]) {
    const { text, included } = await bundle(target, { cache, context });
    expect(countTokens(text, { disallowedSpecial: new Set() })).toBeLessThanOrEqual(context);
    expect([included[0].name, text]).toEqual(["diff", expect.stringMatching(/left out/i)]);
  }
});

test("a wrong part, or a question that cannot fit, is refused", async () => {
  await expect(bundle(undefined, { cache, parts: ["soul"] })).rejects.toThrow("not a part");
  await expect(bundle(undefined, { cache, context: 500, question: "why ".repeat(900) })).rejects.toThrow("too long");
});
