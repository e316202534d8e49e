import { headerValues } from "../../../../cache/headers.ts";
import { withoutAnchor } from "../../../../cache/url.ts";
import { parseRefresh } from "../../../../html/refresh.ts";
import { type Lifecycle, lifecycleOf } from "../../browser/visit/lifecycle.ts";
import { NAVIGATED_AWAY } from "../../faults.ts";
import type { Visit } from "../../renderer.ts";
import { navigates } from "../paused-request.ts";
import { BLANK_PATH } from "../start-script.ts";
import type { TabOperation } from "../tab-operation.ts";

interface WatchedLifecycle {
  lifecycle: Lifecycle;
  /** The protocol says nothing of a refresh until it is due, so the document is asked. */
  lookForRefresh(): Promise<void>;
}

const REFRESH = `[document.baseURI, ...Array.from(Document.prototype.querySelectorAll.call(document, 'meta[http-equiv="refresh" i]'), (meta) => meta.content)]`;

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

  // The last of several wins, and their requests come in no sure order. The protocol also starts a navigation for an
  // `<object>`, and so it counts where the page has announced the same.
  let destination = "";
  function leaves(href: string): void {
    const isRefresh = lifecycle.refresh?.departure.redirectsTo === href;
    if (!href.endsWith(BLANK_PATH)) news.leaves(href, isRefresh ? "meta" : "js");
  }
  onAnnounced("goes", (href) => {
    destination = href;
  });
  on(
    "browsingContext.navigationStarted",
    ({ context, url: href }) => isShown && context === own && href === destination && leaves(href),
  );
  // Only the request tells of a refresh, or of a frame that sends the page away. A form that posts itself is no redirect.
  on("network.beforeRequestSent", (sent) => {
    const { url: href, method } = sent.request;
    if (isShown && navigates(sent, own) && !lifecycle.departure && method === "GET") leaves(href);
  });

  let isStopped = false;
  onAnnounced("stops", () => {
    isStopped = true;
    lifecycle.refresh = undefined;
  });

  return {
    lifecycle,
    async lookForRefresh() {
      const [base, ...contents] = (await (await operation.isolatedEvaluator())(REFRESH)) as string[];
      const [refresh] = [...headerValues(capture.headers, "refresh"), ...contents]
        .flatMap((content) => parseRefresh(content) ?? [])
        .sort((a, b) => a.delay - b.delay);
      const target = refresh && URL.parse(refresh.href ?? withoutAnchor(url), base);
      if (target && !isStopped) news.plansToLeave(target.href, "meta", refresh.delay);
      // One without a delay is quicker than this look.
      if (lifecycle.departure && refresh?.delay === 0) leaves(lifecycle.departure.redirectsTo);
    },
  };
}
