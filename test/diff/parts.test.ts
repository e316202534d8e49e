import { expect, test } from "vitest";
import { readPart } from "../../src/index.ts";
import { html } from "../support/site.ts";
import { storedSite } from "../support/stored.ts";

const { folder } = storedSite({
  "/": {
    source: html("<p>Loading</p><noscript>Turn it on</noscript>"),
    rendered: html(
      `<h1>Tea</h1><script>code()</script><noscript>Turn it on</noscript><p>See <a href="/a">this</a></p>
       <x-card><template shadowrootmode="open"><p>Before <slot></slot></p></template>slotted</x-card>
       <table><tr><th>Kind</th><th>Price</th></tr><tr><td>Green</td><td>9</td></tr></table>`,
      "<title>Title</title>",
    ),
  },
  "/moved": { status: 301, redirectsTo: "/", redirectKind: "http" },
});
const page = { folder: folder("/") };

test("text is what a reader sees, on either side", async () => {
  expect(await readPart(page, "text")).toBe("Tea\nSee this\nBefore slotted\nKind Price\nGreen 9");
  expect(await readPart(page, "text", { side: "source" })).toBe("Loading\nTurn it on");
});

test("Markdown has absolute links and tables", async () => {
  expect(await readPart(page, "markdown")).toBe(
    "# Tea\n\nSee [this](https://shop.example/a)\n\nBefore slotted\n\n| Kind | Price |\n| --- | --- |\n| Green | 9 |",
  );
});

test("a part that a page lacks is refused with the reason", async () => {
  await expect(readPart({ folder: folder("/moved") }, "dom")).rejects.toThrow("it redirects to https://shop.example/");
  await expect(readPart(page, "soul")).rejects.toThrow(/not a part/);
});

const partOf = (stored, part) => readPart({ folder: storedSite({ "/": stored }).folder("/") }, part);

test("the outline has landmarks, headings and each link once", async () => {
  const source =
    '<nav aria-label="Top"><a href="/a">A</a><a href="/a#b">Again</a></nav><main><h2>Tea</h2><p>Words <a href="https://b.example/">B</a></p></main>';
  expect(await partOf({ source }, "outline")).toBe(
    "<navigation Top>\n  [A](/a)\n<main>\n  ## Tea\n  [B](https://b.example/)",
  );
});

test("html-diff shows what changed, and nothing for another spelling", async () => {
  const source = html('<noscript><p>Off</p></noscript><A id=x HREF="a" class="b a">R&amp;D\n lab</A><!-- note -->');
  const same = html(
    '<noscript><p>Off</p></noscript><a class="a b" href="https://shop.example/a" id="x">R&#38;D lab</a>',
  );
  expect(await partOf({ source, rendered: same }, "html-diff")).toBe("");
  const changed = await partOf({ source, rendered: same.replace("</a>", "</a><hr>") }, "html-diff");
  expect(changed.split("\n").filter((line) => /^[-+]/.test(line))).toEqual(["--- source", "+++ rendered", "+  <hr>"]);
});

test("structured-data has each side's JSON-LD; aria says how to get it", async () => {
  const rendered = '<script type="application/ld+json">{"@type":"Product"}</script>';
  expect(await partOf({ rendered }, "structured-data")).toEqual({ source: [], rendered: [{ "@type": "Product" }] });
  await expect(readPart(page, "aria")).rejects.toThrow("--aria");
});
