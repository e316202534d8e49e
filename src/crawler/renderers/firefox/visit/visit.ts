import type { Identity } from "../../../session/user-agent.ts";
import { endOnLinkFlood } from "../../browser/visit/link-flood.ts";
import type { FetchedPage } from "../../browser/visit/render.ts";
import { NOTHING_SET_ASIDE } from "../../browser/visit/set-aside.ts";
import { stoppedRequests } from "../../browser/visit/stopped-requests.ts";
import { type VisitContext, visit } from "../../browser/visit/visit.ts";
import type { Capture, Visit, VisitRequest } from "../../renderer.ts";
import { keepBodies, type Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";
import { restoreAssets } from "./assets.ts";
import { codeReader } from "./code-reader.ts";
import { fetchDocument, showDocument } from "./document.ts";
import { watchFrames } from "./frames.ts";
import { answerChallenges, intercept } from "./interception.ts";
import { watchLifecycle } from "./lifecycle.ts";
import { ownHeaders } from "./own-headers.ts";
import { type WatchedRequests, watchRequests } from "./requests.ts";
import { screenshot } from "./screenshot.ts";
import { watchScriptErrors } from "./script-errors.ts";

/** What holds for all the visits of one Firefox. */
export interface Visiting {
  identity: Identity;
  /** Whether pages may not ask this host for anything. */
  isBarred(host: string): Promise<boolean>;
}

export async function visitIn(
  tab: Tab,
  { identity, isBarred }: Visiting,
  request: VisitRequest,
  context: VisitContext,
): Promise<Capture> {
  const { options, credentials, filter } = context;
  const { userAgent } = identity;
  const headersFor = ownHeaders(identity, credentials);
  let logged: WatchedRequests | undefined;

  async function fetchPage(operation: TabOperation, thisVisit: Visit): Promise<FetchedPage | undefined> {
    const { on, onAnnounced } = operation;
    const { url, capture } = thisVisit;
    answerChallenges(operation, credentials);
    if (!(await fetchDocument(operation, tab, thisVisit, headersFor))) return undefined;
    await keepBodies(operation);

    // UTF-16 has a zero beside each letter.
    tab.shadows = /shadowrootmode/i.test(`${capture.body?.toString("latin1")}`.replaceAll("\0", ""))
      ? "closed"
      : undefined;
    onAnnounced("shadow", (mode) => {
      if (tab.shadows !== "closed") tab.shadows = mode;
    });
    on("log.entryAdded", endOnLinkFlood(operation, url, options));
    const stopped = stoppedRequests(filter);
    logged = watchRequests(operation, thisVisit, stopped);
    const { requests, news } = logged;
    const frames = watchFrames(operation, news);
    const { lifecycle, lookForRefresh } = watchLifecycle(operation, thisVisit);
    const navigation = intercept(operation, tab, {
      ...{ origin: new URL(url).origin, headersFor, stopped, isBarred },
      onBody: (id, body) => news.update(id, () => ({ body })),
    });
    return {
      show: () => showDocument(operation, tab, thisVisit, navigation),
      // The look takes a turn through both of Firefox's processes, behind whatever the page has sent out before.
      watched: { requests, lifecycle, frames, shortcuts: NOTHING_SET_ASIDE, catchUp: lookForRefresh },
      stopped,
      scriptErrors: watchScriptErrors(operation),
      reader: codeReader(operation, requests, thisVisit),
      screenshot: async () => ({ screenshot: await screenshot(operation) }),
    };
  }

  const capture = await visit({ outer: tab.beginVisit(request.signal), userAgent, fetchPage }, request, context);
  if (logged) restoreAssets(capture, logged);
  return capture;
}
