// One action on a page: do it, wait until the page is finished with it, and read what it has brought about.
import { once } from "../../../../remembering.ts";
import type { Explorer, Seen } from "../../../in-page/exploring-script.ts";
import { ownAmong } from "../../browser/visit/own-data.ts";
import { settleAgain, type Watched } from "../../browser/visit/settle.ts";
import type { StoppedRequests } from "../../browser/visit/stopped-requests.ts";
import { TALL } from "../../browser/window.ts";
import { type Action, type Actions, isDistrusted, type Outcome, type Revealed } from "../../interaction/actions.ts";
import { type Control, pageControls } from "../../interaction/page-controls.ts";
import { mayRead, surelyReads } from "../../interaction/reading-requests.ts";
import { CutShort } from "../../interaction/record.ts";
import { type Effects, hasStayed, revealedBy } from "../../interaction/revealed.ts";
import type { Input } from "../input.ts";
import type { TabOperation } from "../tab-operation.ts";
import { watchForeignFrames } from "../visit/foreign-frames.ts";
import type { Guard } from "../visit/read-only.ts";
import { watchRequests } from "../visit/requests.ts";
import type { Ask } from "./explorer.ts";

export interface ActedOn {
  url: string;
  hasSession: boolean;
  ask: Ask;
  input: Input;
  guard: Guard;
  watched: Watched;
  stopped: StoppedRequests;
  /** Hears of each action that was carried out. */
  onAction(revealed: Revealed): Promise<void>;
}

export interface BrowserActions extends Actions {
  /** The controls that are shown, and that no outcome has told of. */
  otherControls(): Promise<Control[]>;
  /** An action that `scrolling` carries out, waits for and reads by itself. */
  scrollBy(scrolling: (isHindered: () => boolean) => Promise<Revealed["links"]>): Promise<void>;
  /** Waits out a change of which nothing is kept. Resolves with whether links came. */
  disregard(change: () => Promise<unknown>): Promise<boolean>;
}

/** On the page's clock. A menu that waits for the pointer to rest waits for less than a second. */
const PATIENCE = { hover: 1500, click: 3000, scroll: 3000, disregarded: 1000 };

/** The corner that is least likely to hold anything. */
const IDLE_POINT = { x: 0, y: TALL - 20 };

export function pageActions(operation: TabOperation, page: ActedOn): BrowserActions {
  const { url, ask, input, guard, watched } = page;
  const controlsIn = pageControls(url);
  const loaded = new Set(watched.requests.resources().map((request) => request.url));
  const others: Control[] = [];
  const stillOpen = (): string[] => watched.requests.resources().flatMap(({ id, finished }) => (finished ? [] : id));
  let unanswered = stillOpen();

  /** Only what `change` begins is waited for. Undefined if that resolves with false, having done nothing. */
  async function after(change: () => Promise<unknown>, patience: number): Promise<Seen | undefined> {
    const part = operation.part();
    let isMuddled = false;
    // The answer to a long poll, say, may be what has brought the links.
    part.on("Network.loadingFinished", ({ requestId }) => {
      isMuddled ||= unanswered.includes(requestId);
    });
    try {
      const [requests, frames] = [
        watchRequests(part, url, { ...watched, stopped: page.stopped }),
        watchForeignFrames(part),
      ];
      if ((await change()) === false) return undefined;
      await settleAgain(part, { ...watched, requests, frames }, { patience });
      const seen = await ask("look");
      unanswered = stillOpen();
      const isRefresh = seen.destination?.url === watched.lifecycle.refresh?.departure.redirectsTo;
      return { ...seen, links: isMuddled ? [] : seen.links, destination: isRefresh ? undefined : seen.destination };
    } finally {
      part.end();
    }
  }

  async function disregard(change: () => Promise<unknown>): Promise<boolean> {
    const seen = await after(change, PATIENCE.disregarded);
    if (seen) others.push(...controlsIn(seen));
    return !!seen?.links.length;
  }

  async function comeBack(): Promise<void> {
    // To draw the page again, its router may ask for the same data as at first.
    guard.allow((request) => surelyReads(request) || (loaded.has(request.url) && mayRead(request)));
    const seen = await after(() => ask("turnBack"), PATIENCE.click);
    if (!(await ask("isBack"))) throw new CutShort("navigation");
    others.push(...controlsIn(seen ?? (await ask("look"))));
  }

  /** A stranger's widget that is kept from calling home hides no link of the site. */
  function unsent(): Effects["unsent"] {
    const all = guard.refused.length > 0 ? watched.requests.all() : [];
    const own = new Set(ownAmong(all, all, url).flatMap((request) => (request.type === "Script" ? [] : request.url)));
    return guard.refused.filter((request) => own.has(request.url) && request.method !== "OPTIONS");
  }

  async function outcomeOf(action: Action, change: () => Promise<unknown>): Promise<Outcome | undefined> {
    guard.allow(isDistrusted(action) ? surelyReads : mayRead);
    const seen = await after(change, PATIENCE[action.action]);
    if (!seen) return undefined;
    const revealed = revealedBy(action, { ...seen, unsent: [...unsent(), ...seen.withheld] }, page);
    await page.onAction(revealed);
    const controls = controlsIn(seen);
    const stays = hasStayed(action, seen.destination);
    if (!stays) await comeBack();
    return { ...revealed, controls, hasLeft: seen.destination !== undefined && !(stays && seen.links.length > 0) };
  }

  /** A quick timer may be watching for the page to scroll, unless it brings links all by itself. */
  const mayPoll = once(async () => !(await disregard(() => ask("begin").then(() => ask("poll")))));

  async function aimAt(control: Control): Promise<ReturnType<Explorer["aim"]>> {
    const [, aim] = await Promise.all([ask("begin"), ask("aim", control.id)]);
    return aim;
  }

  async function perform(action: Action): Promise<Outcome | undefined> {
    const { control, toEnd = false, reopens } = action;
    if (action.action === "scroll") {
      const polls = !control && (await mayPoll());
      await ask("begin");
      return outcomeOf(action, () => ask("scroll", control?.id ?? null, toEnd, polls));
    }
    if (!control) return ask("begin").then(() => outcomeOf(action, () => input.hover(IDLE_POINT)));
    let aim = await aimAt(control);
    // What comes of scrolling to a control is not that control's doing.
    if (aim?.scrolled) {
      others.push(...((await outcomeOf({ action: "scroll" }, async () => {}))?.controls ?? []));
      aim = await aimAt(control);
    }
    if (!aim || (reopens && aim.isOpen)) return undefined;
    if (action.action === "click" && !control.isStill(aim.label, reopens)) return undefined;
    return outcomeOf(action, () => (action.action === "click" ? input.click(aim) : input.hover(aim)));
  }

  return {
    perform,
    disregard,
    withdraw: async () =>
      void (await disregard(() =>
        ask("begin")
          .then(input.withdraw)
          .then(() => ask("isStirred")),
      )),
    otherControls: async () => [...others.splice(0), ...controlsIn(await ask("look"))],
    async scrollBy(scrolling) {
      const links = await scrolling(() => guard.refused.length > 0);
      await page.onAction({ ...revealedBy({ action: "scroll" }, { links: [], unsent: unsent() }, page), links });
    },
  };
}
