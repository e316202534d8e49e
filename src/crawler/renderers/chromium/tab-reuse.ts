import type { Capture } from "../renderer.ts";
import type { Tab } from "./tab.ts";

/** Some of a tab's memory grows with the pages that it has shown, whatever is collected. */
const VISITS_PER_TAB = 200;
/**
 * Left to itself, a tab lets some 100 MB of past pages pile up. Their weight is reckoned in characters of markup, with
 * a share for each page's scripts.
 */
const GARBAGE = { perPage: 30_000, perScriptByte: 0.15, most: 1_400_000 };
const PARKING_TIME = 3000;

/** Makes a tab ready for its next page. Resolves with false if it should be replaced instead. */
export function tabReuse(): (tab: Tab, last: Capture) => Promise<boolean> {
  const wear = new WeakMap<Tab, { visits: number; garbage: number }>();
  return async (tab, { rendered = "", resources }) => {
    const own = wear.get(tab) ?? { visits: 0, garbage: 0 };
    wear.set(tab, own);
    if (++own.visits >= VISITS_PER_TAB) return false;
    // Without them, no page was shown.
    if (!resources) return true;
    const loaded = resources.reduce((sum, { bytes = 0 }) => sum + bytes, 0);
    own.garbage += Math.max(GARBAGE.perPage, loaded * GARBAGE.perScriptByte) + rendered.length;
    const collects = own.garbage > GARBAGE.most;
    if (collects) own.garbage = 0;
    return park(tab, PARKING_TIME, collects).then(
      () => true,
      () => false,
    );
  };
}

/** Ends the page that the tab shows, so that nothing of it can reach the next one. Rejects if the page will not go. */
export async function park(tab: Tab, milliseconds: number, collects = false): Promise<void> {
  const outer = tab.beginOperation();
  const { send, on, until } = outer.withDeadline(milliseconds, new Error("The page would not close."));
  try {
    // The command is answered before the page's last scripts have run.
    const gone = new Promise<void>((resolve) =>
      on("Page.frameNavigated", ({ frame }) => frame.id === outer.frameId && resolve()),
    );
    const { errorText } = await send("Page.navigate", { url: "about:blank" });
    if (errorText) throw new Error(errorText);
    await until(gone);
    await send("Page.resetNavigationHistory");
    if (collects) await send("HeapProfiler.collectGarbage");
  } finally {
    outer.end();
  }
}
