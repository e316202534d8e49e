import { EventEmitter } from "node:events";
import { expect, test } from "vitest";
import { calendarOf } from "../../../../src/crawler/renderers/chromium/calendar.ts";

test.each([
  ["a late reading does not make an answer seem later than its links", [1000, 1000.25], 1_005_000],
  ["nor does a late first one", [1000.25, 1000], 1_005_000],
  ["the machine's sleep is caught up with", [1000, 4000, 4000, 4000, 4000], 4_005_000],
])("%s", (_, offsets, time) => {
  const session = new EventEmitter();
  const calendar = calendarOf(session);
  for (const offset of offsets) session.emit("Network.requestWillBeSent", { timestamp: 2, wallTime: 2 + offset });
  expect(calendar(5)).toBe(time);
});
