import { randomUUID } from "node:crypto";
import { LIMITS } from "../../../limits.ts";
import { makeAnnouncements } from "../../in-page/announcements.ts";
import { cookieText, keepCookiesAsBytes } from "../../in-page/cookie-bytes.ts";
import { actAsFrontTab } from "../../in-page/front-tab.ts";
import { createStacks } from "../../in-page/stacks.ts";
import { HANDLE, startScript } from "../../in-page/start-script.ts";
import { createWrap } from "../../in-page/wrap-built-ins.ts";
import type { Options } from "../../options.ts";

/** On any origin, this is a page that we make up and no server is asked for. */
export const BLANK_PATH = `/.blank-${randomUUID()}`;

/** Firefox gives our code the page's address, under which it would be taken for one of the page's scripts. */
export const asOurs = (code: string): string => `${code}\n//# sourceURL=${HANDLE}\n`;

/** The function that runs in each new document, with the channel for its announcements. */
export const startFunction = ({ wait }: Pick<Options, "wait">): string => `(channel) => {
  if (location.pathname === "${BLANK_PATH}" || Object.hasOwn(window, "${HANDLE}")) return;
  const wrap = (${createWrap})();
  (${actAsFrontTab})(wrap);
  (${keepCookiesAsBytes})(wrap, ${cookieText});
  (${makeAnnouncements})(channel, wrap, (${createStacks})());
  ${asOurs(startScript({ clock: wait === undefined, inputListeners: false, mostLinks: LIMITS.linksPerPage }))}
}`;
