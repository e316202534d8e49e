import { expect, test } from "vitest";
import { parseOptions, widthOf } from "../../../src/crawler/options.ts";
import { machineLoad, tabCount } from "../../../src/crawler/policy/tab-count.ts";

/** A crawl on two cores that finishes a page every 100 ms. `after` gives the count after so many more. */
function crawling() {
  let [time, idleCores, count] = [0, 0, 4];
  const note = tabCount(
    { least: 4, most: 16 },
    () => ({ cores: 2, idle: idleCores }),
    () => time,
  );
  return function after(pages, { idle = 1, response = () => 100, status = 200, underWay } = {}) {
    idleCores = idle;
    for (let page = 0; page < pages; page++) {
      time += 100;
      count = note({
        url: "https://a.test/",
        status,
        timings: { response: response(count) },
        underWay: underWay ?? count,
      });
    }
    return count;
  };
}

test("tabs are added while cores are idle, and taken away once none is", () => {
  const after = crawling();
  expect([after(50, { idle: 0.1 }), after(20), after(20, { idle: 0.2 }), after(100, { idle: 0 })]).toEqual([
    4, 16, 16, 4,
  ]);
});

test("none is added while some have no page", () => expect(crawling()(50, { underWay: 2 })).toBe(4));

test("a server that answers more slowly the more it is asked keeps the count down", () => {
  const after = crawling();
  const counts = Array.from({ length: 40 }, () => after(5, { response: (count) => 100 * count }));
  expect(counts.reduce((a, b) => a + b) / counts.length).toBeLessThan(9);
  expect(counts).not.toContain(16);
});

test.each([429, 503])("after a %i it stays where it began", (status) => {
  const after = crawling();
  expect([after(20), after(1, { status }), after(50)]).toEqual([16, 4, 4]);
});

test("the machine's idle cores are a share of its cores", () => {
  const { cores, idle } = machineLoad()();
  expect(idle).toBeGreaterThanOrEqual(0);
  expect(idle).toBeLessThanOrEqual(cores);
});

test("a number that the user gives is kept to", () => {
  expect([{}, { concurrency: 4 }, { headed: true }].map((given) => parseOptions(given).mayAddTabs)).toEqual([
    true,
    false,
    false,
  ]);
  expect(widthOf(parseOptions({ concurrency: 2 }))).toBe(2);
});
