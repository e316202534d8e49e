// The crawl's only view of the browser: a URL in, a capture out.
import type { HeaderList } from "../../cache/headers.ts";
import type { Metadata } from "../../cache/metadata.ts";
import type { Cookie } from "../session/cookie-file.ts";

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
  /** The cookies to begin with, where they are not the browser's to keep. */
  cookies?: Cookie[];
  /** An earlier capture of this page was lost on its way. */
  isRepeat?: boolean;
  signal: AbortSignal;
  /** Called when the response's headers arrive. */
  onAnswer?: () => void;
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
  | "settled"
  | "reloadBlocked"
  | "addedBy"
  | "timings"
  | "scriptErrors"
  | "failedRequests"
  | "resources"
>;

/** Whatever arrived. Redirects are reported, never followed. */
export interface Capture extends Observed {
  status: number | null;
  headers: HeaderList;
  body?: Buffer;
  rendered?: string;
  screenshot?: Buffer;
  aria?: string;
  assets?: Asset[];
  /** The cookies at the end of a visit that was given some to begin with, if they may have changed. */
  cookies?: Cookie[];
  /** Nothing came back from the queue: the worker `died`, or the page was `dropped` through no fault of its own. */
  lost?: "died" | "dropped";
  /** The page after an interaction. `refusal` says why that was not carried out, and `leadsTo` where it would have gone. */
  afterwards?: Pick<Capture, "rendered" | "finalUrl" | "baseUrl" | "aria"> & { refusal: string; leadsTo?: string };
}
