import { withoutSessionId } from "../cache/session-ids.ts";
import { withoutFragment } from "../cache/url.ts";

export const INLINE_SCRIPT = "a script within the page";

/** A place in a script, named so that one cause has one name on every page: without a version in its query, and inline scripts as one. */
export function scriptName(place: { script?: string; line?: number } | undefined, page: string): string {
  if (!place?.script) return "an unknown script";
  if (withoutSessionId(withoutFragment(place.script)) === withoutFragment(page)) return INLINE_SCRIPT;
  return `${fileName(place.script)}:${place.line}`;
}

/** A URL without what differs from page to page: its query, and a session id. */
export const fileName = (url: string): string => withoutSessionId(url).split(/[?#]/, 1)[0] ?? url;
