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
