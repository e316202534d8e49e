import { expect, test } from "vitest";
import { linkKeys } from "../../src/diff/page-diff.ts";
import { checkSize } from "../../src/html/size-limits.ts";

const anchors = (count, href = (i) => `/${i}`) =>
  Array.from({ length: count }, (_, i) => `<a href="${href(i)}">`).join("");
const TOO_MANY = anchors(100_001);

function faultOf(markup) {
  try {
    checkSize(markup, "https://shop.example/", linkKeys({ ignoreParam: ["ref"] }));
  } catch ({ code }) {
    return code;
  }
}

test.each([
  ["one link too many", () => TOO_MANY, "too-many-links"],
  [
    "those after an icon and a template",
    () => `<svg/><svg><svg></svg></svg><template></template>${TOO_MANY}`,
    "too-many-links",
  ],
  ["one element too many", () => "<br>".repeat(1_000_001), "too-many-elements"],
  ["as many as may be, and the page itself", () => `${anchors(100_000)}<a href="/"><a href="/0#top">`, undefined],
  ["links that differ in an ignored parameter", () => anchors(100_001, (i) => `/a?b&amp;ref=${i}`), undefined],
  [
    "links that a base makes the same",
    () => `<base href="/in/">${anchors(100_000, (i) => `/in/${i}`)}<a href="0">`,
    undefined,
  ],
  ["links in a comment", () => `<!--${TOO_MANY}-->`, undefined],
  ["links in a script", () => `<script>'${TOO_MANY}'</script>`, undefined],
  ["links in a template", () => `<template><template></template>${TOO_MANY}</template>`, undefined],
])("%s", (_, markup, code) => expect(faultOf(markup())).toBe(code));
