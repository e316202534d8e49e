import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withChanges } from "../../../src/crawler/session/cookie-changes.ts";
import { readCookieFile } from "../../../src/crawler/session/cookie-file.ts";
import { crawled } from "../../support/crawled.ts";
import { fileWith } from "../../support/scratch.ts";
import { html, serve } from "../../support/site.ts";

const COOKIE = {
  name: "id",
  value: "1",
  domain: "127.0.0.1",
  path: "/",
  expires: -1,
  httpOnly: false,
  secure: true,
  sameSite: "None",
};
const [OWN, OTHER] = ["http://127.0.0.1", "https://other.example"];
const within = (partitionKey, _crHasCrossSiteAncestor) => ({ partitionKey, _crHasCrossSiteAncestor });

test.each([
  [within(OWN, true), within(OWN, true)],
  [{ partitionKey: { topLevelSite: OWN, hasCrossSiteAncestor: false } }, within(OWN, false)],
  [{ partitionKey: { topLevelSite: OWN } }, within(OWN, false)],
  [{ partitionKey: OTHER }, within(OTHER, true)],
  [{ partitionKey: null }, {}],
  [{ partitionKey: {} }, {}],
  [{ partitionKey: "" }, {}],
])("a cookie file's %j is read", (written, read) => {
  expect(readCookieFile(fileWith("cookies", JSON.stringify([{ ...COOKIE, ...written }])))).toEqual([
    { ...COOKIE, ...read },
  ]);
});

test("cookies of one name in two partitions are two cookies", () => {
  expect(withChanges([COOKIE], [{ ...COOKIE, ...within(OTHER, true) }])).toHaveLength(2);
});

test.each([true, false])(
  "only a page's own partition is sent, and is renewed in place (render: %s)",
  async (render) => {
    const site = await serve({
      "/": {
        headers: { "set-cookie": "id=renewed; Secure; SameSite=None; Path=/; Partitioned" },
        body: html('<a href="/next">Next</a>'),
      },
      "/next": html(""),
    });
    const all = [
      { ...COOKIE, partitionKey: OWN },
      { ...COOKIE, value: "embedded", partitionKey: OTHER },
    ];
    await crawled(site.url(), { render, cookies: fileWith("cookies", JSON.stringify(all)) });
    expect(["/", "/next"].map((path) => site.to(path)[0].headers.cookie)).toEqual(["id=1", "id=renewed"]);
  },
);

test("a profile that an earlier release filled from a worker's shell opens", async () => {
  const site = await serve({ "/": html("") });
  const folder = join(process.env.RENDERGAP_HOME, "profiles", "earlier");
  const cookie = {
    ...COOKIE,
    size: 3,
    session: true,
    partitionKey: { topLevelSite: OWN, hasCrossSiteAncestor: false },
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "state.json"), JSON.stringify({ formatVersion: 1, cookies: [cookie], origins: [] }));
  await crawled(site.url(), { profile: "earlier" });
  expect(site.to("/")[0].headers.cookie).toBe("id=1");
});
