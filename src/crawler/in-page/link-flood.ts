/** The first word of the message on the console, which is heard even while the page's script is still running. */
export const FLOOD = "__visit:links";

/**
 * Call the result for each anchor that a script makes. If the document then has more than `limit`, their addresses are
 * sent out, before the browser spends many seconds on laying them out. Whether they are too many is decided there.
 */
export function createFloodAlarm(word: string, limit: number): () => void {
  const MOST_LOOKS = 4;
  const { apply } = Reflect;
  const { queueMicrotask, console } = window;
  const { debug } = console;
  const { querySelectorAll } = Document.prototype;
  let [made, looks] = [0, 0];

  function look(): void {
    try {
      const anchors: NodeListOf<HTMLAnchorElement> = apply(querySelectorAll, document, ["a[href],area[href]"]);
      if (anchors.length <= limit) return;
      let addresses = "";
      for (let i = 0; i < anchors.length; i++) addresses += `${anchors[i]?.href}\n`;
      apply(debug, console, [word, addresses]);
    } catch {}
  }

  return () => {
    // A little late, since some are not in the document yet.
    if (++made < limit * 1.05 * (looks + 1) || looks++ >= MOST_LOOKS) return;
    look();
    // For a list that is built aside, and put in at the end.
    queueMicrotask(look);
  };
}
