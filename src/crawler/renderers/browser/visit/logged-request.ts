import type { PageRequest } from "../../../../cache/metadata.ts";

/** All that the browser has reported of a request that the page made. `type` is Chromium's word, such as `XHR`. */
export interface LoggedRequest extends PageRequest {
  id: string;
  method?: string;
  /** Those that the page has set. */
  headers?: Record<string, string>;
  body?: string;
  /** A frame of the page has made it. It is waited for, but is not the page's own. */
  isInFrame?: boolean;
  /** The scripts that were running as it was made. */
  askedBy?: string[];
  /** It names its origin, as the request for a module does. */
  mayBeModule?: boolean;
  /** A tag of the source asks for it. */
  isInSource?: boolean;
  /** The page had the answer to the same request before it made this one. */
  isRepeat?: boolean;
  /** We answered it in the server's place. */
  isStopped?: boolean;
  /** After redirects. */
  finalUrl?: string;
  contentType?: string;
  answerHeaders?: Record<string, string>;
  /** The browser had the answer already. */
  isCached?: boolean;
  finished?: boolean;
  /** The page has thought better of it. */
  isCancelled?: boolean;
  /** When its answer began to arrive, in milliseconds since 1970. */
  answeredAt?: number;
}

export const recordOf = ({ url, type, status, error }: LoggedRequest): PageRequest => ({
  url,
  type: type.toLowerCase(),
  status,
  error,
});

/** Only a script or data that has come whole has a size. */
export const resourceOf = (request: LoggedRequest): PageRequest => ({
  ...recordOf(request),
  bytes: request.finished && request.type !== "Stylesheet" ? request.bytes : undefined,
});
