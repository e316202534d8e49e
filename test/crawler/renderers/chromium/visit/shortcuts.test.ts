import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { PIXEL } from "../../../../../src/crawler/renderers/shortcuts/stand-in.ts";
import { captured } from "../../../../support/crawled.ts";
import { script, serve } from "../../../../support/site.ts";

const slowly = (answer) => async (request) => {
  await sleep(450);
  const headers = { "cache-control": "no-store", "access-control-allow-origin": "*" };
  const { body, type = "text/javascript" } = await answer(request);
  return { body, headers: { ...headers, "content-type": type } };
};

describe("from the fourth page on, another site's slow tags", () => {
  const PAGES = [1, 2, 3, 4, 5];
  let tags;
  let result;
  beforeAll(async () => {
    let count = 0;
    const nth = ({ url }) => url.split("=")[1];
    tags = await serve({
      // It needs what a timer makes, and so must not come sooner than it would have.
      "/same.js": slowly(() => ({ body: 'link(window.isReady ? "/widget" : "/too-soon")' })),
      "/counts.js": slowly(() => ({ body: `link("/count-${++count}")` })),
      "/pixel": slowly(() => ({ body: PIXEL, type: "image/gif" })),
      "/log": slowly((request) => (nth(request) > 3 ? new Promise(() => {}) : { body: "" })),
      "/reviews": slowly((request) => ({ body: nth(request) > 4 ? "/review" : "" })),
      "/kept": slowly(() => ({ body: "/kept" })),
    });
    const pageOf = (n) =>
      script(
        `setTimeout(() => window.isReady = true, 100);
        Object.assign(new Image(), { onload: () => link("/pixel") }).src = "${tags.url(`/pixel?n=${n}`)}";
        fetch("${tags.url(`/log?n=${n}`)}", { method: "POST" }).catch(() => {});
        fetch("${tags.url(`/reviews?n=${n}`)}").then((r) => r.text()).then((to) => to && link(to));
        const kept = fetch("${tags.url(`/kept?n=${n}`)}");
        onload = () => setTimeout(async () => link(await (await kept).text()), 2000);`,
        `<script async src="${tags.url("/same.js")}"></script><script async src="${tags.url("/counts.js")}"></script>`,
      );
    result = await captured(Object.fromEntries(PAGES.map((n) => [`/${n}`, pageOf(n)])), {}, { concurrency: 1 });
  });

  test("leave each page as it would have been", () => {
    for (const n of PAGES)
      expect(result.jsOnly(`/${n}`).sort()).toEqual([
        `/count-${n}`,
        "/kept",
        "/pixel",
        ...(n > 4 ? ["/review"] : []),
        "/widget",
      ]);
  });

  test("are not asked again for an answer that was always the same", () => {
    const asked = (path) => tags.requests.filter((request) => request.path.startsWith(path)).length;
    expect(["/same.js", "/pixel", "/counts.js", "/reviews"].map(asked)).toEqual([3, 3, 5, 5]);
  });

  test("are not waited for where the page ignores the answer", () => {
    expect(tags.hits("/log?n=5")).toBe(1);
    expect(result.metadata("/5")).toMatchObject({ settled: "quiet", failedRequests: [] });
    expect(result.page("/5").unfinished).toBeUndefined();
  });
});

test("a tag that three pages have waited for in vain costs the next no time, and that page gets its full 15 s", async () => {
  const tags = await serve({ "*": () => {} });
  const page = script(
    'setTimeout(link, 6000, "/found"); setTimeout(link, 14_000, "/late"); setTimeout(link, 16_000, "/too-late")',
    `<a href="/4"></a><img src="${tags.url("/pixel")}"><script async src="${tags.url("/tag.js")}"></script>`,
  );
  const pages = Object.fromEntries([1, 2, 3].map((n) => [`/${n}`, page]));
  // The first three run out of time, which is sooner than their patience.
  const { metadata, jsOnly } = await captured(pages, { "/4": page }, { depth: 1, include: ["/4"], timeout: 9 });
  expect([metadata("/1").settled, metadata("/4").settled]).toEqual(["timeout", "quiet"]);
  expect(jsOnly("/4")).toEqual(["/found", "/late"]);
});
