import { expect, test } from "vitest";
import { trapGuard } from "../../../src/crawler/policy/traps.ts";
import { crawled } from "../../support/crawled.ts";
import { links, serve } from "../../support/site.ts";

function verdicts(pathFor) {
  const trapOf = trapGuard(20);
  return Array.from({ length: 200 }, (_, i) => trapOf(`https://a.example${pathFor(i)}`)?.kind);
}
const day = (i) => new Date(Date.UTC(2026, 0, i + 1)).toISOString().slice(0, 10);
const base64 = (path) => Buffer.from(`https://a.example${path}`).toString("base64url");
const nest = (i, ...steps) => steps.reduce((inner, step) => step(inner), `/product/${i}`);
const login = (path) => `/login?back=${encodeURIComponent(path)}`;
const register = (path) => `/register?next=${encodeURIComponent(`https://a.example${path}`)}`;
const unescaped = (path) => `/login?back=${path}`;
const inPath = (path) => `/account/login/referer/${base64(path)}/`;

test.each([
  ["nested return addresses", (i) => nest(i, login, login)],
  ["nested return addresses", (i) => nest(i, login, register, login)],
  ["nested return addresses", (i) => nest(i, unescaped, unescaped)],
  ["nested return addresses", (i) => nest(i, inPath, inPath)],
  ["calendar", (i) => `/events/${day(i)}`],
  ["calendar", (i) => `/events/${day(i).replaceAll("-", "/")}/`],
  ["calendar", (i) => `/events?year=${2026 + Math.floor(i / 12)}&month=${(i % 12) + 1}`],
  ["calendar", (i) => `/calendar/${i}`],
  ["session ids", (i) => `/page?PHPSESSID=a${i * 7919}`],
  ["session ids", (i) => `/page;jsessionid=A${i}`],
  ["repeating segments", (i) => `/shop${"/more".repeat(i)}`],
  ["repeating segments", (i) => `${"/a/b".repeat(i)}/`],
  ["facets", (i) => `/shoes?colour=${i % 6}&size=${Math.floor(i / 6) % 6}&brand=${Math.floor(i / 36)}`],
  ["facets", (i) => `/shoes?with=${[..."abcdefgh"].filter((_, bit) => (i >> bit) & 1).join()}`],
])("%s are capped: %#", (kind, pathFor) => {
  const found = verdicts(pathFor);
  expect(found.filter((trap) => trap === kind).length).toBeGreaterThan(150);
  expect(found.slice(0, 20)).toEqual(Array(20).fill(undefined));
});

test.each([
  (i) => `/product?id=${i}`,
  (i) => nest(i, login),
  (i) => nest(i, inPath),
  (i) => `/read?file=${encodeURIComponent(`/docs/view?page=${i}`)}`,
  (i) => `/index.php?option=shop&view=item&lang=en&number=${i}`,
  (i) => `/item/${2000 + i}`,
  (i) => `/shoes?colour=red&size=4&page=${i}`,
  (i) => `/blog/${day(i).replaceAll("-", "/")}/post-${i}`,
  (i) => `/calendar/event?id=${i}`,
  (i) => `/product?category=${i % 5}&product_id=${i}`,
])("a catalogue is crawled whole: %s", (pathFor) => expect(verdicts(pathFor).filter(Boolean)).toEqual([]));

test("a crawl reports the trap and its pattern, and goes on elsewhere", async () => {
  const next =
    (name) =>
    ({ url }) =>
      links(`?${name}=${Number(url.split("=")[1]) + 1}`);
  const site = await serve({
    "/": links("/events?month=1", "/item?id=1"),
    "/events": next("month"),
    "/item": next("id"),
  });
  const { paths, skips } = await crawled(site.url(), { depth: 6, trapLimit: 3 });
  expect([/events/, /item/].map((kind) => paths.filter((path) => kind.test(path)).length)).toEqual([3, 6]);
  expect(skips).toContainEqual(
    expect.objectContaining({ skipped: "trap", detail: `calendar: ${site.url("/events?month=*")}` }),
  );
});
