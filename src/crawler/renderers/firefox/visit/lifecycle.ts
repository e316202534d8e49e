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
    if (context !== own || href.endsWith(BLANK_PATH)) return;
    if (isShown) end(NAVIGATED_AWAY);
    isShown = true;
  });
  on("browsingContext.domContentLoaded", ({ context }) => isShown && context === own && news.parsed());
  on("browsingContext.load", ({ context }) => isShown && context === own && news.loaded());
  // After `window.stop()` there is no load event.
  onAnnounced("complete", () => isShown && news.loaded());

  // The last of several wins, and the request of an earlier one may come after that. For a refresh, the protocol has the
  // address of the page in place of the next one's.
  let [destination, latest]: (string | null | undefined)[] = [];
  const leaves = (href: string): void =>
    news.leaves(href, lifecycle.refresh?.departure.redirectsTo === href ? "meta" : "js");
  onAnnounced("goes", (href) => {
    destination = href;
  });
  on("browsingContext.navigationStarted", ({ context, navigation }) => {
    if (!isShown || context !== own) return;
    latest = navigation;
    if (destination) leaves(destination);
  });
  on("network.beforeRequestSent", ({ navigation, request }) => {
    // A form that posts itself is no redirect.
    if (navigation && navigation === latest && request.method === "GET") leaves(request.url);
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
