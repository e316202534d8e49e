import { LIMITS } from "../../../limits.ts";
import { makeAnnouncements } from "../../in-page/announcements.ts";
import { createStacks } from "../../in-page/stacks.ts";
import { HANDLE, startScript } from "../../in-page/start-script.ts";
import { createWrap } from "../../in-page/wrap-built-ins.ts";
import type { Options } from "../../options.ts";

/** On any origin, this is a page that we make up and no server is asked for. */
export const BLANK_PATH = "/.blank-page-of-the-crawler";

/** Firefox gives our code the page's address, under which it would be taken for one of the page's scripts. */
export const asOurs = (code: string): string => `${code}\n//# sourceURL=${HANDLE}\n`;

/** What a page sends as it goes could not be stopped once its frame is gone. So it does not hear that it goes. */
function muteFarewells(): void {
  for (const type of ["pagehide", "unload", "visibilitychange"])
    addEventListener(type, (event) => event.isTrusted && event.stopImmediatePropagation(), true);
}

/** The function that runs in each new document, with the channel for its announcements. */
export const startFunction = ({ wait }: Pick<Options, "wait">): string => `(channel) => {
  if (location.pathname === "${BLANK_PATH}" || Object.hasOwn(window, "${HANDLE}")) return;
  (${muteFarewells})();
  (${makeAnnouncements})(channel, (${createWrap})(), (${createStacks})());
  ${asOurs(startScript({ clock: wait === undefined, inputListeners: false, mostLinks: LIMITS.linksPerPage }))}
}`;
