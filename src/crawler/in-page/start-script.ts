import { trackAnimations } from "./animations.ts";
import { trackBackgroundWork } from "./background-work.ts";
import { type ClickListeners, trackClickListeners } from "./click-listeners.ts";
import { type Clock, createClock } from "./clock.ts";
import { type AdvanceClock, createStepper, type StepClock } from "./clock-stepper.ts";
import { trackConnections } from "./connections.ts";
import { watchDomWrites } from "./dom-writes.ts";
import { holdFilms } from "./films.ts";
import { type IgnoredAnswers, trackIgnoredAnswers } from "./ignored-answers.ts";
import { trackImageUses, type UsedImages } from "./image-uses.ts";
import { type Hears, trackInputListeners } from "./input-listeners.ts";
import { type LazyBlocks, trackLazyBlocks } from "./lazy-blocks.ts";
import { createFloodAlarm, FLOOD } from "./link-flood.ts";
import { type LinkOrigins, trackLinkOrigins } from "./link-origins.ts";
import { createNewLinks, type NewLink } from "./new-links.ts";
import { ROUTERS, STOPPED, stopPrefetches } from "./prefetches.ts";
import { prepareReadOnly, type ReadOnly } from "./read-only.ts";
import { createRepeatRunner } from "./repeats.ts";
import { noteScriptOutcomes, type ScriptOutcomes } from "./script-outcomes.ts";
import { createStacks, type Stacks } from "./stacks.ts";
import { stayOnDocument } from "./stay-on-document.ts";
import { type TagChanges, trackTagChanges } from "./tag-changes.ts";
import { type TextOrigins, trackTextOrigins } from "./text-origins.ts";
import { shiftTimeReadings } from "./time-readings.ts";
import { trackTimers } from "./timers.ts";
import { createWrap } from "./wrap-built-ins.ts";

/** The name under which each window holds its `Handle`. It is not enumerable. */
export const HANDLE = "__visit";

/** A browser that is sent to such a file saves it, and stays on the page. */
export const DOWNLOAD =
  /^[^?#]*\/\/[^?#]*\/[^?#]*\.(?:7z|apk|deb|dmg|docx?|exe|gz|iso|msi|pkg|rar|rpm|tgz|xlsx?|xz|zip)(?:\?|$)/i;

/** What the page did that only the page can see. */
export interface PageNotes extends ScriptOutcomes {
  reloadBlocked: boolean;
  drawsImages: boolean;
  hasConnections: boolean;
  prefetches: number;
}

/** What is noted as the page runs, from which its causes are read in the end. */
export interface Trackers {
  stacks: Stacks;
  links: LinkOrigins;
  tags: TagChanges;
  texts: TextOrigins;
  clicks: ClickListeners;
  /** The page's functions that the last reading has referred to by number. */
  functions?: unknown[];
}

export interface Handle {
  clock?: Clock;
  step?: StepClock;
  advance?: AdvanceClock;
  /** Resolves with true after so many milliseconds on the clock. */
  after?: (milliseconds: number) => Promise<boolean>;
  ignored?: IgnoredAnswers;
  usedImages?: UsedImages;
  trackers?: Trackers;
  lazyBlocks?: LazyBlocks;
  newLinks?: () => NewLink[];
  hears?: Hears;
  readOnly?: ReadOnly;
  notes: PageNotes;
}

/** What a crawl's options ask of the script. */
interface Needs {
  clock: boolean;
  inputListeners: boolean;
  mostLinks: number;
}

const FUNCTIONS = {
  createWrap,
  stayOnDocument,
  stopPrefetches,
  noteScriptOutcomes,
  createStacks,
  watchDomWrites,
  createFloodAlarm,
  trackLinkOrigins,
  trackTagChanges,
  trackTextOrigins,
  trackClickListeners,
  trackLazyBlocks,
  createNewLinks,
  trackInputListeners,
  trackConnections,
  prepareReadOnly,
  createClock,
  createStepper,
  createRepeatRunner,
  trackIgnoredAnswers,
  trackImageUses,
  holdFilms,
  trackAnimations,
  trackTimers,
  shiftTimeReadings,
  trackBackgroundWork,
};

const CONSTANTS = { name: HANDLE, routers: ROUTERS, stopped: STOPPED, flood: FLOOD };

function start(
  functions: typeof FUNCTIONS,
  { name, routers, stopped, flood }: typeof CONSTANTS,
  needs: Needs,
  download: RegExp,
): void {
  const isTop = window === window.top;
  // A frame's first document inherits the window, already prepared, of the blank one before it.
  if ((isTop && location.protocol === "about:") || Object.hasOwn(window, name)) return;
  const notes: PageNotes = {
    reloadBlocked: false,
    drawsImages: false,
    hasConnections: false,
    prefetches: 0,
    loadedScripts: "",
    failedScripts: "",
    refusedLine: 0,
  };
  const handle: Handle = { notes };
  Object.defineProperty(window, name, { value: handle });
  const wrap = functions.createWrap();
  functions.stayOnDocument(wrap, download, () => {
    notes.reloadBlocked = true;
  });
  functions.stopPrefetches(wrap, routers, stopped, () => notes.prefetches++);
  if (isTop) {
    functions.noteScriptOutcomes(notes);
    handle.usedImages = functions.trackImageUses(wrap, () => {
      notes.drawsImages = true;
    });
    const stacks = functions.createStacks();
    const [tags, texts] = [functions.trackTagChanges(stacks), functions.trackTextOrigins(stacks)];
    const links = functions.trackLinkOrigins(wrap, stacks, functions.createFloodAlarm(flood, needs.mostLinks));
    const clicks = functions.trackClickListeners(wrap);
    handle.trackers = { stacks, links, tags, texts, clicks };
    functions.watchDomWrites(wrap, (write) => {
      texts.watch(write);
      return tags.watch(write);
    });
    handle.lazyBlocks = functions.trackLazyBlocks(wrap);
    handle.newLinks = functions.createNewLinks(links);
    if (needs.inputListeners) handle.hears = functions.trackInputListeners(wrap);
    // These two belong to the tab, and would outlive the page before.
    window.name = "";
    try {
      sessionStorage.clear();
    } catch {
      // A sandboxed page has no storage.
    }
  }

  let parent: Handle | undefined;
  try {
    parent = isTop ? undefined : Reflect.get(window.parent, name);
  } catch {
    // The parent has another origin.
  }
  const connections = functions.trackConnections(wrap, () => {
    (parent ?? handle).notes.hasConnections = true;
  });
  handle.readOnly = functions.prepareReadOnly(wrap, connections);
  if (parent?.readOnly?.hasBegun) handle.readOnly.begin();
  if (!needs.clock) return;

  handle.clock = parent?.clock;
  if (!handle.clock) {
    handle.clock = functions.createClock();
    const animations = functions.trackAnimations(handle.clock, wrap);
    Object.assign(handle, functions.createStepper(handle.clock, animations, functions.createRepeatRunner));
  }
  functions.trackBackgroundWork(handle.clock, wrap);
  functions.trackTimers(handle.clock, wrap);
  functions.shiftTimeReadings(handle.clock, wrap);
  functions.holdFilms(wrap);
  if (!isTop) return;
  // The last to wrap `fetch`, so that our own use of its promise does not count.
  handle.ignored = functions.trackIgnoredAnswers(wrap, handle.clock);
  const { setTimeout, Promise: NativePromise } = window;
  handle.after = (milliseconds) => new NativePromise((resolve) => setTimeout(resolve, milliseconds, true));
}

/** The script that runs in each new document, before the page's own. */
export function startScript(needs: Needs): string {
  const functions = Object.entries(FUNCTIONS).map(([name, code]) => `${name}: ${code}`);
  return `(${start})({${functions.join()}}, ${JSON.stringify(CONSTANTS)}, ${JSON.stringify(needs)}, ${DOWNLOAD})`;
}
