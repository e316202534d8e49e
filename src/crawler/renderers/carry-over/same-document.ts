import { type HeaderList, header } from "../../../cache/headers.ts";
import type { Metadata } from "../../../cache/metadata.ts";
import { withoutAnchor } from "../../../cache/url.ts";
import type { Capture } from "../renderer.ts";
import type { EarlierCapture } from "./earlier-capture.ts";
import { documentFingerprint } from "./fingerprints.ts";

const NOT_MODIFIED = 304;
/** A 304 need not repeat these, so it could not tell that one is gone. The cookies' values are not stored. */
const NEED_WHOLE_ANSWER = /^(?:x-robots-tag|link|refresh|content-security-policy|set-cookie)$/i;
/** In a 304, these describe its own empty body. */
const OF_THE_BODY = /^(?:content-(?:length|type|encoding)|transfer-encoding)$/i;

/** The headers that make a request for the page conditional, where a 304 would be proof enough. */
export function conditionsOn({ status, headers }: Metadata): Record<string, string> {
  if (status !== 200 || headers.some(([name]) => NEED_WHOLE_ANSWER.test(name))) return {};
  const [etag, modified = "", date = ""] = ["etag", "last-modified", "date"].map((name) => header(headers, name));
  if (etag) return /^[ -~]+$/.test(etag) ? { "If-None-Match": etag } : {};
  // A time has whole seconds, and the file may have changed again within the one in which it was sent.
  return Date.parse(modified) < Date.parse(date) && /^[ -~]+$/.test(modified) ? { "If-Modified-Since": modified } : {};
}

/** As a cache does it. */
function updated(stored: HeaderList, fresh: HeaderList): HeaderList {
  const news = fresh.filter(([name]) => !OF_THE_BODY.test(name));
  return [...stored.filter(([name]) => header(news, name.toLowerCase()) === undefined), ...news];
}

/** Today's answer in full, if a browser would make of it what it made of the earlier one. */
export function ifSameDocument({ metadata, source }: EarlierCapture, given: Capture): Capture | undefined {
  const isUnchanged = given.status === NOT_MODIFIED && Object.keys(conditionsOn(metadata)).length > 0;
  const answer = isUnchanged
    ? { ...given, status: metadata.status, headers: updated(metadata.headers, given.headers), body: source }
    : given;
  const { status, headers, body, redirectsTo = "", error, truncated } = answer;
  const isSame =
    !error &&
    !truncated &&
    status === metadata.status &&
    withoutAnchor(redirectsTo) === (metadata.redirectsTo ?? "") &&
    (body && source ? body.equals(source) : body === source) &&
    (metadata.used
      ? metadata.used.headers === documentFingerprint(headers)
      : ["content-type", "content-disposition"].every(
          (name) => header(headers, name) === header(metadata.headers, name),
        ));
  return isSame ? answer : undefined;
}
