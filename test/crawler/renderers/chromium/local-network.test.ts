import { expect, test } from "vitest";
import { anyInLocalNetwork } from "../../../../src/crawler/renderers/browser/local-network.ts";
import { captured } from "../../../support/crawled.ts";
import { script, serve } from "../../../support/site.ts";

test("a local site's page can use another local server", async () => {
  const api = await serve({ "/menu": { headers: { "access-control-allow-origin": "*" }, body: "/found" } });
  const { jsOnly } = await captured({
    "/": script(`fetch("http://localhost:${api.port}/menu").then((r) => r.text()).then(link)`),
  });
  expect(jsOnly("/")).toEqual(["/found"]);
});

// Addresses need no look-up, and nothing is sent to them.
test.each([
  ["192.168.1.4", true],
  ["[::1]", true],
  ["shop.localhost", true],
  ["203.0.113.7", false],
  ["[2001:db8::1]", false],
])("%s is local: %s", async (host, expected) =>
  expect(await anyInLocalNetwork([new URL(`http://${host}/`)])).toBe(expected),
);
