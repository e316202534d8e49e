// What a crawl needs of a browser. All that happens within a page is done through that page's protocol session.
import type { CDPSession } from "playwright-core";
import type { Cookie } from "../../../session/cookie.ts";
import type { SignedInState } from "../../../session/profile.ts";

export type ProtocolSession = Pick<CDPSession, "send" | "on" | "off">;
export type Send = ProtocolSession["send"];

export interface Browser {
  version: string;
  userAgent: string;
  disconnected: Promise<void>;
  newContext(options: ContextOptions): Promise<Context>;
  close(): Promise<void>;
}

export interface ContextOptions {
  userAgent: string;
  insecure: boolean;
  state?: SignedInState;
}

/** Cookies, storage and an HTTP cache of their own. Downloads are refused, and dialogs dismissed. */
export interface Context {
  openPage(): Promise<BlankPage>;
  cookies(): Promise<Cookie[]>;
  addCookies(cookies: Cookie[]): Promise<void>;
  /** Only in a browser that was opened with `keepsStorage`. */
  state?(): Promise<SignedInState>;
  close(): Promise<void>;
}

export interface BlankPage {
  session: ProtocolSession;
  ending: Promise<"crashed" | "closed">;
  close(): Promise<void>;
}
