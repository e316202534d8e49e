import { type Departure, type Lifecycle, lifecycleOf } from "../../browser/visit/lifecycle.ts";
import { NAVIGATED_AWAY } from "../../faults.ts";
import type { TabOperation } from "../tab-operation.ts";

/** Call this just before the document is handed to the tab. */
export function watchLifecycle({ on, end, frameId: own }: TabOperation, url: string): Lifecycle {
  const { lifecycle, news } = lifecycleOf(url);
  let document: string | undefined;

  on("Page.frameNavigated", ({ frame }) => {
    if (frame.id !== own) return;
    document ??= frame.loaderId;
    if (document !== frame.loaderId) end(NAVIGATED_AWAY);
  });
  on("Page.domContentEventFired", () => document && news.parsed());
  on("Page.loadEventFired", () => document && news.loaded());
  // After `window.stop()` there is no load event.
  on("Page.frameStoppedLoading", ({ frameId }) => document && frameId === own && news.loaded());

  const kindOf = (reason: string): Departure["redirectKind"] => (reason.endsWith("Refresh") ? "meta" : "js");
  on("Page.frameRequestedNavigation", ({ frameId, disposition, reason, url: href }) => {
    // A form that posts itself is no redirect, and is never sent.
    if (frameId === own && disposition === "currentTab" && reason !== "formSubmissionPost")
      news.leaves(href, kindOf(reason));
  });
  on("Page.frameScheduledNavigation", ({ frameId, reason, url: href, delay }) => {
    if (frameId === own && /Refresh$|^reload$/.test(reason)) news.plansToLeave(href, kindOf(reason), delay * 1000);
  });
  return lifecycle;
}
