import { header } from "../../../../cache/headers.ts";
import { withoutAnchor } from "../../../../cache/url.ts";
import { parseRefresh } from "../../../../html/refresh.ts";
import { type Lifecycle, lifecycleOf } from "../../browser/visit/lifecycle.ts";
import { NAVIGATED_AWAY } from "../../faults.ts";
import type { Visit } from "../../renderer.ts";
import { BLANK_PATH } from "../start-script.ts";
import type { TabOperation } from "../tab-operation.ts";

interface WatchedLifecycle {
  lifecycle: Lifecycle;
  /** The protocol says nothing of a refresh until it is due, so the document is asked. */
  lookForRefresh(): Promise<void>;
}

const REFRESH = `[Document.prototype.querySelector.call(document, 'meta[http-equiv="refresh" i]')?.content, document.baseURI]`;

export function watchLifecycle(operation: TabOperation, { url, capture }: Visit): WatchedLifecycle {
  const { on, onAnnounced, end, context: own } = operation;
  const { lifecycle, news } = lifecycleOf(url);
  let isShown = false;

  on("browsingContext.navigationCommitted", ({ context, url: href }) => {
    if (context !== own) return;
    if (isShown) end(NAVIGATED_AWAY);
    isShown = !href.endsWith(BLANK_PATH);
  });
  on("browsingContext.domContentLoaded", ({ context }) => isShown && context === own && news.parsed());
  on("browsingContext.load", ({ context }) => isShown && context === own && news.loaded());
  // After `window.stop()` there is no load event.
  onAnnounced("complete", () => isShown && news.loaded());

  // The last of several wins, and their requests come in no sure order. So the page is asked where it goes: for a refresh,
  // the protocol has the page's own address in place of the next one.
  let destination = "";
  function leaves(href: string): void {
    const isRefresh = lifecycle.refresh?.departure.redirectsTo === href;
    if (!href.endsWith(BLANK_PATH)) news.leaves(href, isRefresh ? "meta" : "js");
  }
  onAnnounced("goes", (href) => {
    destination = href;
  });
  on("browsingContext.navigationStarted", ({ context }) => isShown && context === own && leaves(destination));
  // The page is not told when a stranger's frame sends it away. A form that posts itself is no redirect.
  on("network.beforeRequestSent", ({ context, navigation, request }) => {
    if (isShown && navigation && context === own && !lifecycle.departure && request.method === "GET")
      leaves(request.url);
  });

  return {
    lifecycle,
    async lookForRefresh() {
      const [content, base] = (await (await operation.isolatedEvaluator())(REFRESH)) as [string | undefined, string];
      const refresh = parseRefresh(header(capture.headers, "refresh") ?? content ?? "");
      const target = refresh && URL.parse(refresh.href ?? withoutAnchor(url), base);
      if (target) news.plansToLeave(target.href, "meta", refresh.delay);
    },
  };
}
