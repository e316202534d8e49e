import { trackAnimations } from "./animations.ts";
import { trackBackgroundWork } from "./background-work.ts";
import { type Clock, createClock } from "./clock.ts";
import { type AdvanceClock, createStepper, type StepClock } from "./clock-stepper.ts";
import { trackLinkOrigins } from "./link-origins.ts";
import { stayOnDocument } from "./stay-on-document.ts";
import { shiftTimeReadings } from "./time-readings.ts";
import { trackTimers } from "./timers.ts";
import { createWrap } from "./wrap-built-ins.ts";

/** The name under which each window holds its `Handle`. It is not enumerable. */
export const HANDLE = "__visit";

/** A browser that is sent to such a file saves it, and stays on the page. */
export const DOWNLOAD =
  /^[^?#]*\/\/[^?#]*\/[^?#]*\.(?:7z|apk|deb|dmg|docx?|exe|gz|iso|msi|pkg|rar|rpm|tgz|xlsx?|xz|zip)(?:\?|$)/i;

interface Handle {
  clock?: Clock;
  step?: StepClock;
  advance?: AdvanceClock;
  linkOrigins?: () => string;
  reloadBlocked: boolean;
}

const FUNCTIONS = {
  createWrap,
  stayOnDocument,
  trackLinkOrigins,
  createClock,
  createStepper,
  trackAnimations,
  trackTimers,
  shiftTimeReadings,
  trackBackgroundWork,
};

function start(functions: typeof FUNCTIONS, name: string, skipsTime: boolean, download: RegExp): void {
  const isTop = window === window.top;
  // A frame's first document inherits the window, already prepared, of the blank one before it.
  if ((isTop && location.protocol === "about:") || Object.hasOwn(window, name)) return;
  const handle: Handle = { reloadBlocked: false };
  Object.defineProperty(window, name, { value: handle });
  const wrap = functions.createWrap();
  functions.stayOnDocument(wrap, download, () => {
    handle.reloadBlocked = true;
  });
  if (isTop) {
    handle.linkOrigins = functions.trackLinkOrigins(wrap);
    // These two belong to the tab, and would outlive the page before.
    window.name = "";
    try {
      sessionStorage.clear();
    } catch {
      // A sandboxed page has no storage.
    }
  }
  if (!skipsTime) return;

  try {
    handle.clock = isTop ? undefined : (Reflect.get(window.parent, name) as Handle | undefined)?.clock;
  } catch {
    // The parent has another origin.
  }
  if (!handle.clock) {
    handle.clock = functions.createClock();
    Object.assign(handle, functions.createStepper(handle.clock, functions.trackAnimations(handle.clock, wrap)));
  }
  functions.trackBackgroundWork(handle.clock, wrap);
  functions.trackTimers(handle.clock, wrap);
  functions.shiftTimeReadings(handle.clock, wrap);
}

/** The script that runs in each new document, before the page's own. */
export function startScript(skipsTime: boolean): string {
  const functions = Object.entries(FUNCTIONS).map(([name, code]) => `${name}: ${code}`);
  return `(${start})({${functions.join()}}, "${HANDLE}", ${skipsTime}, ${DOWNLOAD})`;
}
