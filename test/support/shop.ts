import { html, links } from "./site.ts";
import { SITE, storedSite } from "./stored.ts";

export const LONG_TEXT = Array.from(
  { length: 14_000 },
  (_, i) => `<p class="n${i % 7}">Row ${i}: 緑茶 👩‍👩‍👧 e\u0301 "${i * 7919}" <|endoftext|></p>`,
).join("");

/** Two dates of a small shop, with a page of 1 MB if asked. */
export function storedShop({ long = false } = {}) {
  const { cache } = storedSite({ "/": links("/about"), "/about": "" }, { date: "2026-01-01" });
  const addedBy = [{ script: `${SITE}/menu.js`, line: 4, links: [`${SITE}/tea`] }];
  const pages = {
    "/": { source: links("/about"), rendered: links("/about", "/tea"), addedBy },
    "/about": html("<h1>About</h1><p>We pack by hand.</p>", "<title>About</title>"),
    "/tea": { source: html("Loading"), rendered: html("<h1>Sencha</h1><p>Green and grassy.</p>") },
  };
  return storedSite({ ...pages, ...(long && { "/long": LONG_TEXT }) }, { cache });
}
