// The crawl's only view of the browser, or of the plain client in its place: a URL in, a capture out.
import type { HeaderList } from "../../cache/headers.ts";
import type { Metadata, PageRequest } from "../../cache/metadata.ts";
import type { WebStorage } from "../in-page/web-storage.ts";
import type { Cookie } from "../session/cookie.ts";
import type { Traces } from "./causes/traces.ts";
import type { Layout } from "./layout.ts";

export interface Renderer {
  /** A fault of the page or its server is part of the capture. Only a fault that ends the crawl is thrown. */
  visit(request: VisitRequest): Promise<Capture>;
  close(): Promise<void>;
}

export interface VisitRequest {
  url: string;
  /** Fetch at most this many bytes, and render nothing: for robots.txt and sitemaps. */
  download?: number;
  interaction?: Interaction;
  /** The cookies to begin with, beside any that the browser keeps for a signed-in crawl. */
  cookies?: Cookie[];
  /** What an earlier hop of the chain has left for this origin. */
  storage?: WebStorage;
  /** In place of the crawl's own. Only the renderer without a browser takes one. */
  userAgent?: string;
  /** Beside the usual ones. The same holds for these. */
  headers?: Record<string, string>;
  /** The page whose script or refresh led here. */
  referrer?: string;
  /** The host is none of the crawl's, and gets no cookies but `cookies`. */
  isAnonymous?: boolean;
  /** An earlier capture of this page was lost on its way. */
  isRepeat?: boolean;
  signal: AbortSignal;
  /** Called when the response's headers arrive. */
  onAnswer?: () => void;
}

/** One that is under way in a browser. */
export interface Visit extends VisitRequest {
  capture: Capture;
  /** When the waiting ends, on `performance.now()`. */
  deadline: number;
}

/** Something to do on a page once it is finished. `target` is an element's text, label or CSS selector. */
export interface Interaction {
  action: "read" | "click" | "scroll";
  target?: string;
}

export interface Asset {
  url: string;
  contentType: string;
  body: Buffer;
}

/** What one visit adds to a page's metadata. */
export type Observed = Pick<
  Metadata,
  | "redirectsTo"
  | "redirectKind"
  | "error"
  | "truncated"
  | "encoding"
  | "finalUrl"
  | "baseUrl"
  | "userAgent"
  | "browser"
  | "inexact"
  | "settled"
  | "pending"
  | "partlyParsed"
  | "reloadBlocked"
  | "addedBy"
  | "dataFrom"
  | "components"
  | "changedBy"
  | "handlers"
  | "timings"
  | "scriptErrors"
  | "failedRequests"
  | "resources"
  | "stopped"
  | "afterInteraction"
  | "interaction"
  | "outlines"
  | "used"
  | "carriedFrom"
  | "renderedBecause"
>;

/** Whatever arrived. Redirects are reported, never followed: `redirectsTo` has their whole address, fragment and all. */
export interface Capture extends Observed {
  status: number | null;
  headers: HeaderList;
  body?: Buffer;
  rendered?: string;
  screenshot?: Buffer;
  /** Comes with a screenshot. */
  layout?: Layout;
  aria?: string;
  assets?: Asset[];
  /** What the fetcher makes `components` and `changedBy` of. */
  traces?: Traces;
  /** What other sites' files have added, by their addresses. The fetcher keeps it of those that Googlebot may not load. */
  contributions?: Record<string, PageRequest["adds"]>;
  /** The cookies that the visit set or changed, unless the browser keeps them itself. One that it removed has expired. */
  cookies?: Cookie[];
  /** Its storage, if it is about to reload or leave. */
  storage?: WebStorage;
  /** The stored page whose source and DOM these are, where they are carried over. */
  original?: { folder: string; metadata: Metadata };
  /**
   * Nothing came back from the queue: the worker `died`, the page was `dropped` through no fault of its own, or it was
   * `held` back because its host has asked for a rest.
   */
  lost?: "died" | "dropped" | "held";
  /** The page after an interaction. `refusal` says why that was not carried out, and `leadsTo` where it would have gone. */
  afterwards?: Pick<Capture, "rendered" | "finalUrl" | "baseUrl" | "aria"> & { refusal: string; leadsTo?: string };
}
