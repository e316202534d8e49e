import { join } from "node:path";
import { expect, test } from "vitest";
import { findBrowser, systemPaths } from "../../../../../src/crawler/renderers/chromium/drivers/find-browser.ts";

test("a setting wins, and a wrong one is not passed over", () => {
  expect(findBrowser({ browser: process.execPath, headed: false })).toEqual({
    path: process.execPath,
    foundBy: "setting",
  });
  expect(() => findBrowser({ browser: "/no/such/chrome", headed: false })).toThrow(
    "There is no browser at /no/such/chrome",
  );
});

test("each system's usual places are tried, the headless shell first unless a window is wanted", () => {
  expect(systemPaths("darwin", {}, false)).toContain(
    join("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
  );
  expect(systemPaths("win32", { "PROGRAMFILES(X86)": "C:/P" }, false)).toContain(
    join("C:/P/Microsoft/Edge/Application/msedge.exe"),
  );
  expect(systemPaths("linux", { PATH: "/bin" }, false)[0]).toBe(join("/bin/chromium-headless-shell"));
  expect(systemPaths("linux", { PATH: "/bin" }, true)[0]).toBe(join("/bin/chromium"));
});
