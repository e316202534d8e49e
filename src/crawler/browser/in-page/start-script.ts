import { trackBackgroundWork } from "./background-work.ts";
import { type Clock, createClock } from "./clock.ts";
import { confine } from "./confine.ts";
import { trackLinkOrigins } from "./link-origins.ts";
import { createStepper, type Step } from "./stepper.ts";
import { shiftTimeReadings } from "./time-readings.ts";
import { trackTimers } from "./timers.ts";
import { createWrap } from "./wrap.ts";

/** The name under which each window holds its `Handle`. It is not enumerable. */
export const HANDLE = "__visit";

interface Handle {
  clock?: Clock;
  step?: Step;
  linkOrigins?: () => string;
  reloadBlocked: boolean;
}

const PARTS = {
  createWrap,
  confine,
  trackLinkOrigins,
  createClock,
  createStepper,
  trackTimers,
  shiftTimeReadings,
  trackBackgroundWork,
};

function start(parts: typeof PARTS, name: string, skipsTime: boolean): void {
  const isTop = window === window.top;
  // A frame's first document inherits the window, already prepared, of the blank one before it.
  if ((isTop && location.protocol === "about:") || Object.hasOwn(window, name)) return;
  const handle: Handle = { reloadBlocked: false };
  Object.defineProperty(window, name, { value: handle });
  const wrap = parts.createWrap();
  parts.confine(wrap, () => {
    handle.reloadBlocked = true;
  });
  if (isTop) {
    handle.linkOrigins = parts.trackLinkOrigins(wrap);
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
    handle.clock = isTop ? parts.createClock() : (Reflect.get(window.parent, name) as Handle | undefined)?.clock;
  } catch {
    // A frame of another origin keeps real time.
  }
  if (!handle.clock) return;
  if (isTop) handle.step = parts.createStepper(handle.clock);
  parts.trackBackgroundWork(handle.clock, wrap);
  parts.trackTimers(handle.clock, wrap);
  parts.shiftTimeReadings(handle.clock, wrap);
}

/** The script that runs in each new document, before the page's own. */
export function startScript(skipsTime: boolean): string {
  const parts = Object.entries(PARTS).map(([name, part]) => `${name}: ${part}`);
  return `(${start})({${parts.join()}}, "${HANDLE}", ${skipsTime})`;
}
