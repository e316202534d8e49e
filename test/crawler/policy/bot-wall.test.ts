import { expect, test } from "vitest";
import { diffPage } from "../../../src/index.ts";
import { captured } from "../../support/crawled.ts";
import { html, links } from "../../support/site.ts";

const CHALLENGE = html(
  '<script>window._cf_chl_opt = {}</script><a href="/help">Help</a>',
  "<title>Just a moment...</title>",
);
const WALLS = {
  "/announced": { status: 403, headers: { "cf-mitigated": "challenge" }, body: "" },
  "/challenge": { status: 503, body: CHALLENGE },
  "/with-200": CHALLENGE,
  "/unbranded": { status: 403, body: html("Please solve the CAPTCHA") },
};
const CONTENT = {
  "/article": html(
    `<code>_cf_chl_opt</code> is how they verify you are human. ${links(..."abcdefg")}`,
    "<title>Just a moment: on bot walls</title>",
  ),
  "/form": html('<form><div class="g-recaptcha"></div></form>', "<title>Contact</title>"),
  "/sign-in": { status: 403, body: html('<input type="password"><div class="g-recaptcha"></div>') },
  "/forbidden": { status: 403, body: html("Members only") },
};

test("a bot wall is an error, not content; a page that merely resembles one is content", async () => {
  const { pages, page, site, skipped } = await captured({ ...WALLS, ...CONTENT });
  const walls = pages.filter(({ error }) => error?.code === "bot-wall");
  expect(walls.map(({ url }) => url).sort()).toEqual(Object.keys(WALLS).map(site.url).sort());
  expect(diffPage(page("/with-200"))).toBeUndefined();
  expect([skipped["/help"], site.hits("/challenge")]).toEqual([undefined, 1]);
});
