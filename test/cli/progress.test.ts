import { expect, onTestFinished, test, vi } from "vitest";
import { progressLine } from "../../cli/printing/progress-line.ts";
import { cli } from "../support/cli.ts";
import { storedSite } from "../support/stored.ts";

test("a line appears after two seconds of work, goes when that ends, and the next work waits anew", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const shown = [];
  const tell = progressLine((text) => shown.push(text));
  function work(tenths) {
    for (let done = 1; done <= tenths; done++) {
      vi.advanceTimersByTime(100);
      tell({ doing: "Reading", done, total: 1000 });
    }
    vi.advanceTimersByTime(5000);
    return shown.splice(0);
  }
  expect(work(21)).toEqual(["Reading: 20 of 1,000", "Reading: 21 of 1,000", ""]);
  expect(work(15)).toEqual([]);
  expect(work(21)).toEqual(["Reading: 21 of 1,000", ""]);
});

test("only a terminal's standard error shows it, and not with --json", async () => {
  const { cache } = storedSite({ "/": "" });
  function slowly(isTerminal, ...args) {
    const code = `let now = 0; performance.now = () => (now += 3000); process.stderr.isTTY = ${isTerminal}`;
    const env = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}` };
    return cli([...args, "--cache", cache], { env });
  }
  const [shown, piped, json] = await Promise.all([
    slowly(true, "ls"),
    slowly(false, "ls"),
    slowly(true, "ls", "--json"),
  ]);
  expect(shown.stderr).toContain("Indexing pages: 0 of 1");
  expect(shown.stderr.endsWith("\r\x1b[K")).toBe(true);
  expect([shown.stdout, piped.stderr, json.stderr]).toEqual([piped.stdout, "", ""]);
});
