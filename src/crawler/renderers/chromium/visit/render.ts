import { headerValues } from "../../../../cache/headers.ts";
import type { Options } from "../../../options.ts";
import { PATIENCE } from "../../answer.ts";
import { LACKS_PIXELS, TIME_IS_UP } from "../../faults.ts";
import type { Revealed } from "../../interaction/actions.ts";
import { refuseOversized } from "../../oversized-pages.ts";
import type { Capture, VisitRequest } from "../../renderer.ts";
import { explore } from "../explore/explore.ts";
import type { Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";
import { ariaSnapshot } from "./aria.ts";
import { collectAssets } from "./assets.ts";
import { type NotedLink, notedLinks, originsOf } from "./attribution.ts";
import { findCauses } from "./causes.ts";
import { storageLeft } from "./chain-storage.ts";
import { watchForeignFrames } from "./foreign-frames.ts";
import { interact } from "./interact.ts";
import { hasTimeForLayout } from "./layout.ts";
import type { Learnt } from "./learnt.ts";
import { watchLifecycle } from "./lifecycle.ts";
import { endOnLinkFlood } from "./link-flood.ts";
import { loadingRecord } from "./loading-record.ts";
import { type LoggedRequest, recordOf } from "./logged-request.ts";
import { repeatKey } from "./own-data.ts";
import { type Notes, readNotes } from "./page-notes.ts";
import { watchRequests } from "./requests.ts";
import { watchScriptErrors } from "./script-errors.ts";
import { scrollToLazyBlocks } from "./scroll.ts";
import { type Settled, settle, settleAgain, type Watched } from "./settle.ts";
import type { Shortcuts } from "./shortcuts.ts";
import { readDom, screenshot } from "./snapshot.ts";
import type { StoppedRequests } from "./stopped-requests.ts";
import { usedBy } from "./used-files.ts";

export interface RenderContext extends Pick<Watched, "unanswered"> {
  options: Options;
  /** The URLs of the assets that this crawl already has. */
  assets: Set<string>;
  learnt: Learnt;
  /** A page begins with the cookies of a login, or of the pages before it. */
  hasSession: boolean;
}

interface Rendering extends VisitRequest {
  tab: Tab;
  show(): Promise<void>;
  capture: Capture;
  stopped: StoppedRequests;
  shortcuts: Shortcuts;
  /** When the waiting ends, on `performance.now()`. */
  deadline: number;
}

const NO_SCRIPTS = /(?:^|[;,])\s*sandbox(?![^;,]*allow-scripts)/i;
const PENDING_RECORDED = 20;

/** Shows the document, waits until it is finished, and fills in `capture`. */
export async function render(operation: TabOperation, rendering: Rendering, context: RenderContext): Promise<void> {
  const { url, tab, interaction, capture, stopped, shortcuts, deadline } = rendering;
  const { options, assets, unanswered, hasSession } = context;
  const requests = watchRequests(operation, url, rendering);
  const scriptErrors = watchScriptErrors(operation);
  endOnLinkFlood(operation, url, options);
  const watched: Watched = {
    requests,
    unanswered,
    shortcuts,
    lifecycle: watchLifecycle(operation, url),
    frames: watchForeignFrames(operation),
    runsScripts: !headerValues(capture.headers, "content-security-policy").some((policy) => NO_SCRIPTS.test(policy)),
  };
  const untilDeadline = (): TabOperation => operation.withDeadline(deadline - performance.now(), TIME_IS_UP);

  const { lifecycle } = watched;
  const record = (notes: Notes | undefined): void =>
    void Object.assign(capture, loadingRecord(url, { requests, stopped, scriptErrors }, notes));

  let notes: Notes | undefined;
  let links: NotedLink[];
  try {
    const showing = (waiting: TabOperation): Promise<Settled | undefined> =>
      Promise.race([
        rendering.show().then(() => settle(waiting, watched, options)),
        lifecycle.leaving.then(() => undefined),
      ]);
    const { settled, pending } = await waitFor(showing, untilDeadline(), watched);
    // A script may name a second destination in the same breath, and the first answer here comes after that.
    const { rendered, finalUrl, baseUrl, encoding, isParsing } = await readDom(operation);
    if (!lifecycle.departure) refuseOversized(rendered, finalUrl, options);
    notes = await readNotes(operation);
    context.learnt.images.areDrawn ||= notes.drawsImages;
    if (notes.drawsImages && shortcuts.hasStandIns) throw LACKS_PIXELS;
    capture.encoding = encoding;
    links = notedLinks(notes.linkOrigins, baseUrl);
    capture.addedBy = originsOf(links, finalUrl);
    capture.reloadBlocked = notes.reloadBlocked || (lifecycle.reloadsAfter ?? Infinity) <= PATIENCE || undefined;
    const partlyParsed = (isParsing && !lifecycle.isParsed) || undefined;
    Object.assign(
      capture,
      lifecycle.departure ?? {
        rendered,
        finalUrl,
        baseUrl,
        pending,
        partlyParsed,
        settled: settled?.reason ?? "timeout",
      },
    );
    if (settled && capture.timings) capture.timings.skipped = settled.skipped;
  } finally {
    record(notes);
  }

  if (capture.rendered && watched.runsScripts) {
    const visited = { url, requests: requests.all(), links, rendered: capture.rendered, deadline };
    Object.assign(capture, await findCauses(operation, visited, context.learnt));
  }
  if (capture.redirectsTo || capture.reloadBlocked) capture.storage = await storageLeft(operation);
  if (interaction && !capture.redirectsTo)
    capture.afterwards = await interact(operation, { tab, watched, options }, interaction);
  if (options.assets) capture.assets = await collectAssets(operation, requests.resources(), assets);
  if (capture.redirectsTo) return;
  if (options.aria) capture.aria = await ariaSnapshot(operation);
  if (options.screenshot)
    Object.assign(capture, await screenshot(operation, options, hasTimeForLayout(capture.rendered ?? "", deadline)));
  if (interaction) return;

  const loaded = notes;
  /** A page that we have kept from sending something is not to blame for what then goes wrong. */
  async function scrollLazily(isHindered = (): boolean => false): Promise<Revealed["links"]> {
    const scrolled = await scrollToLazyBlocks(operation, loaded, async () => {
      const { pending } = await waitFor((waiting) => settleAgain(waiting, watched, options), untilDeadline(), watched);
      capture.pending ??= pending;
    });
    if (!isHindered()) record(scrolled.notes);
    return scrolled.links;
  }
  const lazily = notes.hasLazyBlocks ? scrollLazily : undefined;
  // A host out of scope is only passed through, and an error's page may be a firewall's test of whether we are human.
  if (options.interact && !rendering.isAnonymous && (capture.status ?? 0) < 400) {
    const page = { url, tab, options, hasSession, watched, stopped, deadline, known: context.learnt.controls };
    const explored = watched.runsScripts && (await explore(operation, { ...page, scrollToLazyBlocks: lazily }));
    Object.assign(capture, explored || { interaction: { actions: 0 } });
  } else capture.afterInteraction = await lazily?.();

  // What was scrolled to or clicked may have used more, and a page that is left too busy to say so has no record.
  const latest = lazily || options.interact ? await readNotes(operation).catch(() => undefined) : notes;
  const visited = latest && { url, requests: requests.withFrames(), notes: latest, capture };
  capture.used = visited && (await usedBy(operation, visited, context.learnt.fingerprints));
}

/** `settled` is undefined if the time ran out. `pending` is what the page was still loading in the end. */
async function waitFor<T>(
  settling: (waiting: TabOperation) => Promise<T>,
  waiting: TabOperation,
  { lifecycle, requests, unanswered }: Watched,
): Promise<{ settled?: T; pending: Capture["pending"] }> {
  const recorded = (pending: LoggedRequest[]): Capture["pending"] =>
    pending.length > 0 ? pending.slice(0, PENDING_RECORDED).map(recordOf) : undefined;
  try {
    return { settled: await settling(waiting), pending: recorded(requests.loading()) };
  } catch (error) {
    const pending = lifecycle.isParsed ? requests.loading() : requests.blocking();
    if (error !== TIME_IS_UP || (!lifecycle.isParsed && pending.length === 0)) throw error;
    for (const request of pending) unanswered.add(repeatKey(request));
    return { pending: recorded(pending) ?? recorded(requests.blocking()) };
  } finally {
    waiting.end();
  }
}
