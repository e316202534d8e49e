import { z } from "zod";
import { HANDLE } from "../../../in-page/start-script.ts";
import type { Revealed } from "../../interaction/actions.ts";
import { linksAt } from "../../interaction/revealed.ts";
import type { PageOperation } from "../operation.ts";
import { type Notes, readNotes } from "./page-notes.ts";

/** Each moves a whole tall window into view. An endless feed ends here. */
const MOST_SCROLLS = 5;

export const newLinksSchema = z.array(z.object({ href: z.string(), markup: z.string() }));

/**
 * Scrolls to what waits below the window, and reads the links that scripts have made by then. The page is captured
 * already, so a fault only ends the scrolling.
 */
export async function scrollToLazyBlocks(
  operation: PageOperation,
  first: Notes,
  settle: () => Promise<void>,
): Promise<{ links: Revealed["links"]; notes: Notes }> {
  const evaluate = (call: string): Promise<unknown> => operation.evaluate(`${HANDLE}.${call}`);
  let links: Revealed["links"] = [];
  let notes = first;
  try {
    for (let scrolls = 0; scrolls < MOST_SCROLLS && notes.hasLazyBlocks; scrolls++) {
      // Without a target, it was the screenshot that brought the block into view.
      const target =
        z
          .string()
          .catch("")
          .parse(await evaluate("lazyBlocks.scrollToNext()"))
          .slice(0, 200) || "html";
      await settle();
      notes = await readNotes(operation);
      links = links.concat(linksAt(newLinksSchema.parse(await evaluate("newLinks()")), { action: "scroll", target }));
    }
  } catch {
    // What was found so far stands.
  }
  return { links, notes };
}
