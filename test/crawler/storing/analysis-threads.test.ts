import { expect, test } from "vitest";
import { openAnalysisThreads } from "../../../src/crawler/storing/analysis-threads.ts";
import { links } from "../../support/site.ts";

const metadata = { url: "https://shop.example/", status: 200, headers: [] };
const page = { metadata, source: Buffer.from(`<noscript>é</noscript>${links("/a")}`), rendered: links("/b") };

test("a thread finds what this one does, also in a page past a limit", async () => {
  const [here, there] = [openAnalysisThreads(0), openAnalysisThreads(1)];
  const tooDeep = { ...page, rendered: "<div>".repeat(5100) };
  for (const files of [page, tooDeep]) expect(await there.analyse(files)).toEqual(await here.analyse(files));
  expect((await there.analyse(page)).urls.jsOnly).toEqual(["https://shop.example/b"]);
  expect((await there.analyse(tooDeep)).metadata.error.code).toBe("too-deep");
  await there.close();
});

test("there is no room for more pages while many wait to be parsed", async () => {
  const threads = openAnalysisThreads(1);
  let finished = 0;
  const all = Array.from({ length: 20 }, () => threads.analyse(page).then(() => finished++));
  await threads.hasRoom();
  expect(finished).toBeGreaterThan(10);
  await Promise.all(all);
  await threads.close();
});
