import { expect, test } from "vitest";
import { withoutSessionId } from "../../src/cache/session-ids.ts";
import { graph, openCache } from "../../src/index.ts";
import { links } from "../support/site.ts";
import { SITE, storedSite } from "../support/stored.ts";

const HEX = "0123456789abcdef0123456789abcdef";

test.each([
  ["/a;jsessionid=1A2B.node1", "/a"],
  ["/a;JSESSIONID=1A2B?x=1#/route", "/a?x=1#/route"],
  ["/a?PHPSESSID=abc", "/a"],
  ["/index.php?PHPSESSID=abc;topic=5", "/index.php?topic=5"],
  ["/a?x=1&osCsid=abc&y=%e9", "/a?x=1&y=%e9"],
  ["/a.cfm?CFID=12&CFTOKEN=34&page=2", "/a.cfm?page=2"],
  ["/(S(lit3py55t21z5v55vlm25s55))/a.aspx", "/a.aspx"],
  ["/(X(1)S(lit3py55t21z5v55vlm25s55))/a.aspx", "/a.aspx"],
  [`/viewtopic.php?t=1&sid=${HEX}`, "/viewtopic.php?t=1"],
])("%s is %s", (path, plain) => expect(withoutSessionId(SITE + path)).toBe(SITE + plain));

test.each([
  "/story?sid=42",
  "/field?cfid=1",
  "/talks?session_id=keynote",
  `/file?id=${HEX}`,
  "/docs/jsessionid",
  "/search?q=PHPSESSID=1",
  "/a?id=1&",
  "/wiki/(S(n))/",
])("%s has none", (path) => expect(withoutSessionId(SITE + path)).toBe(SITE + path));

test("a page that an earlier release stored under its session id is still found, and linked to", () => {
  const { cache } = storedSite({ "/": links("/a;jsessionid=1"), "/a;jsessionid=1": "" });
  expect(openCache(cache).page(`${SITE}/a;jsessionid=1`).status).toBe(200);
  expect(graph(undefined, { cache }).pages.map(({ sourceDepth }) => sourceDepth)).toEqual([0, 1]);
});
