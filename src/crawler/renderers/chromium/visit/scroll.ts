import { HANDLE } from "../../../in-page/start-script.ts";
import type { ScrolledDom } from "../../renderer.ts";
import type { TabOperation } from "../tab-operation.ts";
import { type Notes, readNotes } from "./page-notes.ts";
import { readDom } from "./snapshot.ts";

/** Each moves a whole tall window into view. An endless feed ends here. */
const MOST_SCROLLS = 5;

/**
 * Scrolls to what waits below the window, and reads the DOM again whenever that has given the page new anchors. The
 * page is captured already, so a fault only ends the scrolling.
 */
export async function scrollToLazyBlocks(
  operation: TabOperation,
  first: Notes,
  settle: () => Promise<void>,
): Promise<{ doms: ScrolledDom[]; notes: Notes }> {
  const doms: ScrolledDom[] = [];
  let notes = first;
  try {
    for (let scrolls = 0; scrolls < MOST_SCROLLS && notes.hasLazyBlocks; scrolls++) {
      const { result } = await operation.send("Runtime.evaluate", {
        expression: `${HANDLE}.lazyBlocks.scrollToNext()`,
      });
      const target = typeof result.value === "string" ? result.value.slice(0, 200) : "";
      await settle();
      const anchors = notes.linkOrigins;
      notes = await readNotes(operation);
      if (notes.linkOrigins === anchors) continue;
      const { rendered, finalUrl, baseUrl } = await readDom(operation);
      // Without a target, it was the screenshot that brought the block into view.
      doms.push({ target: target || "html", rendered, finalUrl, baseUrl });
    }
  } catch {
    // What was found so far stands.
  }
  return { doms, notes };
}
