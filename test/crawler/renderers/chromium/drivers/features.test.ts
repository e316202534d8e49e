import { expect, test } from "vitest";
import { PLAYWRIGHT_FEATURES } from "../../../../../src/crawler/renderers/chromium/drivers/features.ts";
import { startPlaywright } from "../../../../../src/crawler/renderers/chromium/drivers/playwright.ts";

test.each([
  ["disable", PLAYWRIGHT_FEATURES.disabled],
  ["enable", PLAYWRIGHT_FEATURES.enabled],
])("the last --%s-features, which is the one that counts, has all of Playwright's", async (verb, copied) => {
  // Node is no browser, and Playwright's error quotes the command line.
  const failure = await startPlaywright(process.execPath, { headed: false, stealth: false }, false).catch(String);
  const [commandLine] = /<launching>.*/.exec(failure);
  const lists = [...commandLine.matchAll(new RegExp(`--${verb}-features=(\\S+)`, "g"))].map(([, list]) =>
    list.split(","),
  );
  expect(lists).toHaveLength(2);
  const [playwrights, ours] = lists;
  expect(copied.toSorted()).toEqual(playwrights.toSorted());
  expect(ours).toEqual(expect.arrayContaining(playwrights));
});
