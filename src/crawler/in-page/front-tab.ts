import type { Wrap } from "./wrap-built-ins.ts";

/** For a protocol that cannot: the page has the focus, opens no print dialog, and is never seen to go. */
export function actAsFrontTab(wrap: Wrap): void {
  if (window === window.top) wrap.method(Document.prototype, "hasFocus", () => true);
  wrap.method(window, "print", () => {});
  // What it sends as it goes could not be stopped, once its frame is gone.
  for (const type of ["pagehide", "unload", "visibilitychange"])
    addEventListener(type, (event) => event.isTrusted && event.stopImmediatePropagation(), true);
}
