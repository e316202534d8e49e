import { headerValues } from "../../../../cache/headers.ts";
import type { Options } from "../../../options.ts";
import { PATIENCE } from "../../answer.ts";
import { LACKS_PIXELS, TIME_IS_UP } from "../../faults.ts";
import type { Revealed } from "../../interaction/actions.ts";
import type { Explored } from "../../interaction/record.ts";
import { refuseOversized } from "../../oversized-pages.ts";
import type { Capture, Interaction, Visit } from "../../renderer.ts";
import type { PageOperation } from "../operation.ts";
import { collectAssets } from "./assets.ts";
import { type NotedLink, notedLinks, originsOf } from "./attribution.ts";
import { findCauses } from "./causes.ts";
import { storageLeft } from "./chain-storage.ts";
import type { CodeReader } from "./code-reader.ts";
import { readDom } from "./dom.ts";
import type { Learnt } from "./learnt.ts";
import { loadingRecord } from "./loading-record.ts";
import { type LoggedRequest, recordOf } from "./logged-request.ts";
import { repeatKey } from "./own-data.ts";
import { type Notes, readNotes } from "./page-notes.ts";
import type { ScriptErrors } from "./script-errors.ts";
import { scrollToLazyBlocks } from "./scroll.ts";
import { type Settled, settle, settleAgain, type Watched } from "./settle.ts";
import type { StoppedRequests } from "./stopped-requests.ts";

export interface RenderContext extends Pick<Watched, "unanswered"> {
  options: Options;
  /** The URLs of the assets that this crawl already has. */
  assets: Set<string>;
  learnt: Learnt;
  /** A page begins with the cookies of a login, or of the pages before it. */
  hasSession: boolean;
}

/** A page that we have kept from sending something is not to blame for what then goes wrong. */
export type ScrollLazily = (isHindered?: () => boolean) => Promise<Revealed["links"]>;

/** A page that is about to be shown. The flags for what a browser lacks are refused before the crawl. */
export interface FetchedPage {
  show(): Promise<void>;
  watched: Omit<Watched, "unanswered" | "runsScripts">;
  stopped: StoppedRequests;
  scriptErrors: ScriptErrors["all"];
  reader: CodeReader;
  screenshot(): Promise<Pick<Capture, "screenshot" | "layout">>;
  aria?(): Promise<string>;
  interact?(watched: Watched, interaction: Interaction): Promise<Capture["afterwards"]>;
  explore?(watched: Watched, scrollLazily: ScrollLazily | undefined): Promise<Explored>;
  used?(notes: Notes): Promise<Capture["used"]>;
}

const NO_SCRIPTS = /(?:^|[;,])\s*sandbox(?![^;,]*allow-scripts)/i;
const PENDING_RECORDED = 20;

/** Shows the document, waits until it is finished, and fills in `capture`. */
export async function render(
  operation: PageOperation,
  page: FetchedPage,
  { url, interaction, isAnonymous, capture, deadline }: Visit,
  { options, assets, unanswered, learnt }: RenderContext,
): Promise<void> {
  const { stopped, scriptErrors, reader } = page;
  const watched: Watched = {
    ...page.watched,
    unanswered,
    runsScripts: !headerValues(capture.headers, "content-security-policy").some((policy) => NO_SCRIPTS.test(policy)),
  };
  const untilDeadline = (): PageOperation => operation.withDeadline(deadline - performance.now(), TIME_IS_UP);

  const { lifecycle, requests, shortcuts } = watched;
  const record = (notes: Notes | undefined): void =>
    void Object.assign(capture, loadingRecord(url, { requests, stopped, scriptErrors }, notes));

  let notes: Notes | undefined;
  let links: NotedLink[];
  try {
    const showing = (waiting: PageOperation): Promise<Settled | undefined> =>
      Promise.race([
        page.show().then(() => settle(waiting, watched, options)),
        lifecycle.leaving.then(() => undefined),
      ]);
    const { settled, pending } = await waitFor(showing, untilDeadline(), watched);
    // A script may name a second destination in the same breath, and the first answer here comes after that.
    const { rendered, finalUrl, baseUrl, encoding, isParsing } = await readDom(operation);
    if (!lifecycle.departure) refuseOversized(rendered, finalUrl, options);
    notes = await readNotes(operation);
    learnt.images.areDrawn ||= notes.drawsImages;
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
    const visited = { url, requests: requests.all(), links, rendered: capture.rendered, reader, deadline };
    Object.assign(capture, await findCauses(operation, visited, learnt));
  }
  if (capture.redirectsTo || capture.reloadBlocked) capture.storage = await storageLeft(operation);
  if (interaction && !capture.redirectsTo) capture.afterwards = await page.interact?.(watched, interaction);
  if (options.assets) capture.assets = await collectAssets(operation, requests.resources(), assets);
  if (capture.redirectsTo) return;
  if (options.aria) capture.aria = await page.aria?.();
  if (options.screenshot) Object.assign(capture, await page.screenshot());
  if (interaction) return;

  const loaded = notes;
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
  if (options.interact && !isAnonymous && (capture.status ?? 0) < 400) {
    const explored = watched.runsScripts && (await page.explore?.(watched, lazily));
    Object.assign(capture, explored || { interaction: { actions: 0 } });
  } else capture.afterInteraction = await lazily?.();

  // What was scrolled to or clicked may have used more, and a page that is left too busy to say so has no record.
  const latest = lazily || options.interact ? await readNotes(operation).catch(() => undefined) : notes;
  capture.used = latest && (await page.used?.(latest));
}

/** `settled` is undefined if the time ran out. `pending` is what the page was still loading in the end. */
async function waitFor<T>(
  settling: (waiting: PageOperation) => Promise<T>,
  waiting: PageOperation,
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
