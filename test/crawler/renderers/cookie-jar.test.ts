import { expect, test } from "vitest";
import { withCookieJar } from "../../../src/crawler/renderers/cookie-jar.ts";

test("a page gets only its own site's cookies, and of those the latest 180", async () => {
  let given;
  async function visit({ url, cookies }) {
    given = cookies;
    const { hostname: domain, pathname: name } = new URL(url);
    return { headers: [["Set-Cookie", `${name}=1`]], cookies: [...cookies, { name, value: "1", domain, path: "/" }] };
  }
  const jar = withCookieJar({ visit }, { credentials: { cookies: [] } });
  for (let i = 0; i <= 200; i++) await jar.visit({ url: `https://shop.example/${i}` });
  expect([given.length, given[0].name]).toEqual([180, "/20"]);
  await jar.visit({ url: "https://other.example/" });
  expect(given).toEqual([]);
});
